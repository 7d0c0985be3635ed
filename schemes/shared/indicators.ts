// Jiang-Shu smoothness indicators. a, b, d, e, g stand for f[i-2], f[i-1], f[i+1], f[i+2], f[i+3]
// less f[i], so that constant data give exactly zero.

/** The ε added to an indicator: its square must neither vanish nor swamp the data. */
export const EPSILON_LIMITS = [1e-100, 1] as const;

export const square = (x: number): number => x * x;

/** On i-1 … i+1. */
export function betaCentral(b: number, d: number): number {
  const curvature = b + d, slope = d - b;
  return 13 / 12 * curvature * curvature + 0.25 * slope * slope;
}

/** On three points that end at i: (d, e) downwind of it, or (b, a) upwind. */
export function betaOneSided(near: number, far: number): number {
  const curvature = far - 2 * near, slope = curvature - 2 * near;
  return 13 / 12 * curvature * curvature + 0.25 * slope * slope;
}

/** On i … i+3. */
export function betaFourPoint(d: number, e: number, g: number): number {
  const third = 3 * (d - e) + g, after = e - 2 * d;
  const second = after - third, first = d - 0.5 * after + 1 / 3 * third;
  return first * first + 13 / 12 * second * second + 781 / 720 * third * third;
}

/**
 * β6 - (4β0 + β1 + β2)/6, where β6 is the indicator of all six points. In second (s), third (t),
 * fourth (u) and fifth (w) differences the terms of low order cancel exactly, and six are left.
 */
export function sixPointExcess(a: number, b: number, d: number, e: number, g: number): number {
  const s = b + d, before = a - 2 * b, after = e - 2 * d;
  const t = after - before, u = after + before - 2 * s, w = g - a + 5 * (b - after);
  return w * (1 / 30 * (d - b) - 16823 / 60480 * t + 139633 / 120960 * w) +
    u * (1319 / 1344 * u - 49 / 90 * s) + 481 / 2880 * t * t;
}
