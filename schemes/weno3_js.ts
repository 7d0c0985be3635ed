import { defineScheme, type Scheme } from "./scheme.ts";
import { EPSILON_LIMITS, square } from "./shared/indicators.ts";

/** WENO3-JS: α_k = d_k/(β_k + ε)², where β_k is the square of a candidate's one difference. */
export default defineScheme({
  name: "weno3-js",
  description: "Third-order WENO; second order at extrema",
  citation: "Jiang and Shu (1996)",
  order: 3,
  stencil: { left: 1, right: 1 },
  parameters: { epsilon: 1e-6 },
  limits: { epsilon: EPSILON_LIMITS },
  create: ({ epsilon }) => (f, i) => {
    const behind = f[i] - f[i - 1], ahead = f[i + 1] - f[i];
    const upwind = 1 / square(square(behind) + epsilon),
      central = 2 / square(square(ahead) + epsilon);
    return f[i] + 0.5 * (upwind * behind + central * ahead) / (upwind + central);
  },
}) as Scheme;
