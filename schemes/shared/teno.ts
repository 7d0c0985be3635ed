import type { Kernel } from "../scheme.ts";
import { betaCentral, betaFourPoint, betaOneSided, sixPointExcess, square } from "./indicators.ts";

/** Above a quarter, a cut-off could drop every candidate. */
export const CUTOFF_LIMITS = [0, 0.2] as const;

const sixthPower = (x: number): number => square(x * x * x);

/** Bit k is set when r_k⁶ is less than `cutoff` of the sum of the four. */
export function belowCutoff(
  cutoff: number,
  r0: number,
  r1: number,
  r2: number,
  r3: number,
): number {
  const g0 = sixthPower(r0), g1 = sixthPower(r1), g2 = sixthPower(r2), g3 = sixthPower(r3);
  const cut = cutoff * (g0 + g1 + g2 + g3);
  if (cut === Infinity) return rescaled(cutoff, r0, r1, r2, r3);
  return +(g0 < cut) | +(g1 < cut) << 1 | +(g2 < cut) << 2 | +(g3 < cut) << 3;
}

/** Beside a large jump the powers overflow; only their ratios matter. */
function rescaled(cutoff: number, r0: number, r1: number, r2: number, r3: number): number {
  const largest = Math.max(r0, r1, r2, r3);
  return belowCutoff(cutoff, r0 / largest, r1 / largest, r2 / largest, r3 / largest);
}

/** While τ6/β_k stays below one over this for every k, no share can fall under the cut-off. */
export const perSmoothOf = (cutoff: number): number =>
  1 / (0.999 * Math.cbrt(Math.sqrt((1 / cutoff - 1) / 3)) - 1);

/**
 * The TENO6 selection: with γ_k = (1 + τ6/(β_k + ε))⁶, bit k is set when γ_k/Σγ < cutoff.
 */
export function teno6Selection(
  f: Float64Array,
  i: number,
  cutoff: number,
  perSmooth: number,
  epsilon: number,
): number {
  const c = f[i], a = f[i - 2] - c, b = f[i - 1] - c;
  const d = f[i + 1] - c, e = f[i + 2] - c, g = f[i + 3] - c;
  const tau = Math.abs(sixPointExcess(a, b, d, e, g));
  const b0 = betaCentral(b, d) + epsilon, b1 = betaOneSided(d, e) + epsilon;
  const b2 = betaOneSided(b, a) + epsilon, b3 = betaFourPoint(d, e, g) + epsilon;
  const rough = tau * perSmooth;
  if (rough < b0 && rough < b1 && rough < b2 && rough < b3) return 0;
  return belowCutoff(cutoff, 1 + tau / b0, 1 + tau / b1, 1 + tau / b2, 1 + tau / b3);
}

export function teno6Selector(cutoff: number, epsilon: number): Kernel {
  const perSmooth = perSmoothOf(cutoff);
  return (f, i) => teno6Selection(f, i, cutoff, perSmooth, epsilon);
}
