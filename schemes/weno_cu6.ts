import { defineScheme, type Scheme } from "./scheme.ts";
import { centralUpwind } from "./shared/central_upwind.ts";
import { betaCentral, betaOneSided, EPSILON_LIMITS, sixPointExcess } from "./shared/indicators.ts";
import { SIX_POINTS } from "./shared/six_point.ts";

/** WENO-CU6: α_k = d_k (C + τ6/(β_k + ε)), where the downwind candidate's indicator is β6. */
export default defineScheme({
  name: "weno-cu6",
  description: "Adaptive central-upwind WENO",
  citation: "Hu, Wang and Adams (2010)",
  order: 6,
  stencil: SIX_POINTS,
  parameters: { c: 20, epsilon: 1e-40 },
  limits: { c: [1e-6, 1e12], epsilon: EPSILON_LIMITS },
  create: ({ c: bias, epsilon }) => (f, i) => {
    const c = f[i], a = f[i - 2] - c, b = f[i - 1] - c;
    const d = f[i + 1] - c, e = f[i + 2] - c, g = f[i + 3] - c;
    const beta0 = betaCentral(b, d), beta1 = betaOneSided(d, e), beta2 = betaOneSided(b, a);
    const excess = sixPointExcess(a, b, d, e, g), tau = Math.abs(excess);
    const beta6 = excess + (4 * beta0 + beta1 + beta2) * (1 / 6);
    const s0 = bias + tau / (beta0 + epsilon), s1 = bias + tau / (beta1 + epsilon);
    const s2 = bias + tau / (beta2 + epsilon), s3 = bias + tau / (beta6 + epsilon);
    return c + centralUpwind(a, b, d, e, g, s0, s1, s2, s3);
  },
}) as Scheme;
