import { decisionInBox, proofCost } from "./certificate.ts";
import type { Layer } from "./layers.ts";

const BINS_PER_UNIT = 32;

/** Radii tried, from 1e-7 upwards by factors of √2. */
const RADII = Array.from({ length: 42 }, (_, k) => 1e-7 * 2 ** (k / 2));

/** The table only saves time, and for a wider network it would take longer than most runs. */
const MAX_PROOF_COST = 1e6;

/**
 * Proven decisions for nearly flat stencils. The network's inputs are a level in [-1, 1] and five
 * differences from it. While the differences stay within `radii[bin]`, it answers `decisions[bin]`.
 */
export interface FlatTable {
  readonly radii: Float64Array;
  readonly decisions: Uint8Array;
}

export const binOf = (level: number): number => (level * BINS_PER_UNIT + BINS_PER_UNIT + 0.5) | 0;

export function proveFlatTable(layers: readonly Layer[]): FlatTable {
  const bins = 2 * BINS_PER_UNIT + 1;
  const radii = new Float64Array(bins).fill(-1), decisions = new Uint8Array(bins);
  if (proofCost(layers) > MAX_PROOF_COST) return { radii, decisions };
  // A little over half a bin, for round-off in binOf.
  const halfBin = 0.5001 / BINS_PER_UNIT;
  for (let bin = 0, guess = RADII.length >> 1; bin < bins; bin++) {
    const centre = [bin / BINS_PER_UNIT - 1, 0, 0, 0, 0, 0];
    let low = 0, high = RADII.length - 1;
    for (let tries = 0; low <= high; tries++) {
      // Neighbouring bins mostly have the same radius, so the search begins there.
      const middle = tries < 3 ? Math.max(low, Math.min(high, guess)) : (low + high) >> 1;
      const r = RADII[middle];
      // The selector bins a level that may be off by as much as the differences.
      const decision = decisionInBox(layers, centre, [halfBin + r, r, r, r, r, r]);
      if (decision < 0) high = middle - 1;
      else [radii[bin], decisions[bin], low] = [r, decision, middle + 1];
    }
    guess = high;
  }
  return { radii, decisions };
}
