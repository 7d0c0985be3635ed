export const FIVE_POINTS = { left: 2, right: 2 } as const;

/**
 * The mean of the central, downwind and upwind three-point candidates with weights w0, w1, w2,
 * less f[i]. a, b, d, e are f[i-2], f[i-1], f[i+1], f[i+2] less f[i].
 */
export function fivePointMean(
  a: number,
  b: number,
  d: number,
  e: number,
  w0: number,
  w1: number,
  w2: number,
): number {
  return (w0 * (2 * d - b) + w1 * (5 * d - e) + w2 * (2 * a - 7 * b)) / (6 * (w0 + w1 + w2));
}
