// Jiang-Shu smoothness indicators. a, b, d, e, g stand for f[i-2], f[i-1], f[i+1], f[i+2], f[i+3]
// less f[i]: without that shift, round-off turns the six-point one negative on constant data.

/** The ε added to an indicator: its square must neither vanish nor swamp the data. */
export const EPSILON_LIMITS = [1e-100, 1] as const;

export const square = (x: number): number => x * x;

/** On i-1 … i+1. */
export const betaCentral = (b: number, d: number): number =>
  13 / 12 * square(b + d) + 0.25 * square(b - d);

/** On three points that end at i: (d, e) downwind of it, or (b, a) upwind. */
export const betaOneSided = (near: number, far: number): number =>
  13 / 12 * square(far - 2 * near) + 0.25 * square(far - 4 * near);

/** On i … i+3. */
export const betaFourPoint = (d: number, e: number, g: number): number =>
  1 / 36 * square(18 * d - 9 * e + 2 * g) + 13 / 12 * square(4 * e - 5 * d - g) +
  781 / 720 * square(3 * (d - e) + g);

/** On all six points. */
export const betaSixPoint = (a: number, b: number, d: number, e: number, g: number): number =>
  (a * (271779 * a - 2380800 * b - 3462252 * d + 1458762 * e - 245620 * g) +
    b * (5653317 * b + 17905032 * d - 7727988 * e + 1325006 * g) +
    d * (17195652 * d - 15880404 * e + 2863984 * g) +
    e * (3824847 * e - 1429976 * g) + 139633 * g * g) * (1 / 120960);
