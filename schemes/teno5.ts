import { defineScheme, type Kernel, type Scheme } from "./scheme.ts";
import { FIVE_POINTS, fivePointMean } from "./shared/five_point.ts";
import { betaCentral, betaOneSided, EPSILON_LIMITS } from "./shared/indicators.ts";
import { eachStencil, SIX_POINT_CANDIDATES } from "./shared/six_point.ts";
import { belowCutoff, CUTOFF_LIMITS } from "./shared/teno.ts";

/** TENO5: WENO5's candidates, each dropped or kept whole by γ_k = (1 + τ5/(β_k + ε))⁶. */
export default defineScheme({
  name: "teno5",
  description: "Targeted ENO on five points",
  citation: "Fu, Hu and Adams (2016)",
  order: 5,
  stencil: FIVE_POINTS,
  candidates: SIX_POINT_CANDIDATES.slice(0, 3),
  parameters: { cutoff: 1e-5, epsilon: 1e-40 },
  limits: { cutoff: CUTOFF_LIMITS, epsilon: EPSILON_LIMITS },
  create: ({ cutoff, epsilon }) => {
    const select: Kernel = (f, i) => {
      const c = f[i], a = f[i - 2] - c, b = f[i - 1] - c, d = f[i + 1] - c, e = f[i + 2] - c;
      const beta1 = betaOneSided(d, e), beta2 = betaOneSided(b, a), tau = Math.abs(beta1 - beta2);
      const r0 = 1 + tau / (betaCentral(b, d) + epsilon);
      return belowCutoff(cutoff, r0, 1 + tau / (beta1 + epsilon), 1 + tau / (beta2 + epsilon), 0) &
        7;
    };
    const value: Kernel = (f, i) => {
      const c = f[i], kept = ~select(f, i);
      const w0 = 6 * (kept & 1), w1 = 3 * (kept >> 1 & 1), w2 = kept >> 2 & 1;
      return c + fivePointMean(f[i - 2] - c, f[i - 1] - c, f[i + 1] - c, f[i + 2] - c, w0, w1, w2);
    };
    return { value, dropped: eachStencil(5, select) };
  },
}) as Scheme;
