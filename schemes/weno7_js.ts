import { defineScheme, type Scheme } from "./scheme.ts";
import { betaFourPoint, EPSILON_LIMITS, square } from "./shared/indicators.ts";

/** The indicator of four points of which one lies on one side of i, and two on the other. */
function betaOffCentre(lone: number, near: number, far: number): number {
  const second = lone + near,
    third = far - 3 * near - lone,
    first = 0.5 * (near - lone) - 1 / 6 * third;
  return first * first + 13 / 12 * second * second + 781 / 720 * third * third;
}

/** WENO7-JS: α_k = d_k/(β_k + ε)² over four cubics, with d = (1, 12, 18, 4)/35. */
export default defineScheme({
  name: "weno7-js",
  description: "Seventh-order WENO",
  citation: "Balsara and Shu (2000)",
  order: 7,
  stencil: { left: 3, right: 3 },
  parameters: { epsilon: 1e-6 },
  limits: { epsilon: EPSILON_LIMITS },
  create: ({ epsilon }) => (f, i) => {
    const c = f[i], z = f[i - 3] - c, a = f[i - 2] - c, b = f[i - 1] - c;
    const d = f[i + 1] - c, e = f[i + 2] - c, g = f[i + 3] - c;
    const w0 = 1 / square(betaFourPoint(b, a, z) + epsilon),
      w1 = 12 / square(betaOffCentre(d, b, a) + epsilon);
    const w2 = 18 / square(betaOffCentre(b, d, e) + epsilon),
      w3 = 4 / square(betaFourPoint(d, e, g) + epsilon);
    return c + (w0 * (13 * a - 3 * z - 23 * b) + w1 * (a - 5 * b + 3 * d) + w2 * (7 * d - b - e) +
          w3 * (13 * d - 5 * e + g)) / (12 * (w0 + w1 + w2 + w3));
  },
}) as Scheme;
