import { defineScheme, type Scheme } from "./scheme.ts";
import { FIVE_POINTS, fivePointMean } from "./shared/five_point.ts";
import { betaCentral, betaOneSided, EPSILON_LIMITS, square } from "./shared/indicators.ts";

/** WENO5-JS: α_k = d_k/(β_k + ε)². */
export default defineScheme({
  name: "weno5-js",
  description: "The classical fifth-order WENO",
  citation: "Jiang and Shu (1996)",
  order: 5,
  stencil: FIVE_POINTS,
  parameters: { epsilon: 1e-6 },
  limits: { epsilon: EPSILON_LIMITS },
  create: ({ epsilon }) => (f, i) => {
    const c = f[i], a = f[i - 2] - c, b = f[i - 1] - c, d = f[i + 1] - c, e = f[i + 2] - c;
    const w0 = 0.6 / square(betaCentral(b, d) + epsilon);
    const w1 = 0.3 / square(betaOneSided(d, e) + epsilon);
    const w2 = 0.1 / square(betaOneSided(b, a) + epsilon);
    return c + fivePointMean(a, b, d, e, w0, w1, w2);
  },
}) as Scheme;
