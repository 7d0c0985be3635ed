import type { Kernel } from "../../../schemes/scheme.ts";
import { blend, blendTable, OPTIMISED_WEIGHTS } from "../../../schemes/shared/six_point.ts";
import { teno6Selector } from "../../../schemes/shared/teno.ts";

const TABLE = blendTable(OPTIMISED_WEIGHTS);

/** The face value from TENO6-opt's candidates and weights, without those in the mask `dropped`. */
export const faceValue = (dropped: number, f: Float64Array, i: number): number =>
  blend(TABLE, dropped, f, i);

const STEEPNESS = 2;

/** A change of label must gain this share of the difference across the face. */
const MARGIN = 0.05;

export const tenoLabel: Kernel = teno6Selector(1e-6, 1e-40);

/**
 * THINC's reconstruction: the face value less f[i], if cell i holds a tanh front that runs from
 * f[i-1] to f[i+1]. `behind` and `ahead` are the differences on its two sides, of one sign.
 */
function thincValue(behind: number, ahead: number, steepness: number): number {
  const rise = behind + ahead, t = Math.tanh(steepness);
  const atInflow = (Math.exp(steepness * (behind - ahead) / rise) / Math.cosh(steepness) - 1) / t;
  return rise / 2 * (1 + (t + atInflow) / (1 + atInflow * t)) - behind;
}

const strictLabel = teno6Selector(1e-4, 1e-40), strictestLabel = teno6Selector(1e-3, 1e-40);

/**
 * TENO6-opt's label, amended in two ways. The four-point candidate goes at a higher cut-off, which
 * damps the ripples beside a front. Inside a front, one candidate may be added or dropped if that
 * brings the face value nearer to that of a tanh profile, which keeps the front from spreading.
 */
export const sharpenedLabel: Kernel = (f, i) => {
  const strict = strictLabel(f, i), behind = f[i] - f[i - 1], ahead = f[i + 1] - f[i];
  if (strict === 0 || behind * ahead <= 0) return tenoLabel(f, i) | strictestLabel(f, i) & 8;
  const front = f[i] + thincValue(behind, ahead, STEEPNESS);
  const miss = (dropped: number) => Math.abs(faceValue(dropped, f, i) - front);
  let best = strict, least = miss(strict) - MARGIN * Math.abs(ahead);
  for (let k = 0; k < 4; k++) {
    const dropped = strict ^ 1 << k;
    if (dropped < 15 && miss(dropped) < least) [best, least] = [dropped, miss(dropped)];
  }
  return best;
};
