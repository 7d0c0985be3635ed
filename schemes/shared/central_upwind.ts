/**
 * The WENO-CU6 value less f[i]: the three upwind candidates and the downwind one, with linear
 * weights 9/20, 9/20, 1/20, 1/20 times the factors `s`. a … g are differences from f[i].
 */
export function centralUpwind(
  a: number,
  b: number,
  d: number,
  e: number,
  g: number,
  s0: number,
  s1: number,
  s2: number,
  s3: number,
): number {
  return (9 * (s0 * (2 * d - b) + s1 * (5 * d - e)) + s2 * (2 * a - 7 * b) +
    s3 * (11 * d - 7 * e + 2 * g)) / (6 * (9 * (s0 + s1) + s2 + s3));
}
