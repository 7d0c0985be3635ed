import { defineScheme, type Scheme } from "./scheme.ts";
import { FIVE_POINTS, fivePointMean } from "./shared/five_point.ts";
import { betaCentral, betaOneSided, EPSILON_LIMITS } from "./shared/indicators.ts";

/** WENO-Z: α_k = d_k (1 + τ5/(β_k + ε)), with τ5 the difference of the outer indicators. */
export default defineScheme({
  name: "weno5-z",
  description: "Fifth-order WENO with a global indicator, to the first power",
  citation: "Borges, Carmona, Costa and Don (2008)",
  order: 5,
  stencil: FIVE_POINTS,
  parameters: { epsilon: 1e-40 },
  limits: { epsilon: EPSILON_LIMITS },
  create: ({ epsilon }) => (f, i) => {
    const c = f[i], a = f[i - 2] - c, b = f[i - 1] - c, d = f[i + 1] - c, e = f[i + 2] - c;
    const beta1 = betaOneSided(d, e), beta2 = betaOneSided(b, a), tau = Math.abs(beta1 - beta2);
    const w0 = 0.6 * (1 + tau / (betaCentral(b, d) + epsilon));
    const w1 = 0.3 * (1 + tau / (beta1 + epsilon)), w2 = 0.1 * (1 + tau / (beta2 + epsilon));
    return c + fivePointMean(a, b, d, e, w0, w1, w2);
  },
}) as Scheme;
