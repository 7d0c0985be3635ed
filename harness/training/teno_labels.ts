import type { Kernel } from "../../schemes/scheme.ts";
import { blend, blendTable, OPTIMISED_WEIGHTS } from "../../schemes/shared/six_point.ts";
import { teno6Selector } from "../../schemes/shared/teno.ts";
import { frontValue } from "./front.ts";

const TABLE = blendTable(OPTIMISED_WEIGHTS);
const STEEPNESS = 2;

/** A change of label must gain this share of the difference across the face. */
const MARGIN = 0.05;

export const tenoLabel: Kernel = teno6Selector(1e-6, 1e-40);

const waryLabel = teno6Selector(1e-4, 1e-40), wariestLabel = teno6Selector(1e-3, 1e-40);

/**
 * TENO6-opt's label, amended in two ways. The four-point candidate goes at a higher cut-off, which
 * damps the ripples beside a front. Inside a front, one candidate may be added or dropped if that
 * brings the face value nearer to that of a tanh profile, which keeps the front from spreading.
 */
export const sharpenedLabel: Kernel = (f, i) => {
  const wary = waryLabel(f, i), behind = f[i] - f[i - 1], ahead = f[i + 1] - f[i];
  if (wary === 0 || behind * ahead <= 0) return tenoLabel(f, i) | wariestLabel(f, i) & 8;
  const front = f[i] + frontValue(behind, ahead, STEEPNESS);
  const miss = (dropped: number) => Math.abs(blend(TABLE, dropped, f, i) - front);
  let best = wary, least = miss(wary) - MARGIN * Math.abs(ahead);
  for (let k = 0; k < 4; k++) {
    const dropped = wary ^ 1 << k;
    if (dropped < 15 && miss(dropped) < least) [best, least] = [dropped, miss(dropped)];
  }
  return best;
};
