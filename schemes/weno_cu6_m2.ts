import { defineScheme, type Scheme } from "./scheme.ts";
import { centralUpwind } from "./shared/central_upwind.ts";
import { betaCentral, betaOneSided, sixPointExcess, square } from "./shared/indicators.ts";
import { SIX_POINTS } from "./shared/six_point.ts";

const fourth = (x: number): number => square(x * x);

/**
 * WENO-CU6-M2: α_k = d_k (C + τ6/(β_k + ε dx²) × (β̄ + χ dx²)/(β_k + χ dx²))⁴,
 * with β̄ = (4β0 + β1 + β2)/6.
 */
export default defineScheme({
  name: "weno-cu6-m2",
  description: "WENO-CU6 with scale separation, for implicit large-eddy simulation",
  citation: "Hu and Adams (2011)",
  order: 6,
  stencil: SIX_POINTS,
  parameters: { c: 1000, epsilon: 1e-8, chi: 1e8 },
  limits: { c: [1e-6, 1e12], epsilon: [1e-40, 1], chi: [1e-12, 1e40] },
  create: ({ c: bias, epsilon, chi }, { dx }) => {
    const small = epsilon * dx * dx, large = chi * dx * dx;
    const separation = (beta: number, global: number) =>
      bias + global / ((beta + small) * (beta + large));
    return (f, i) => {
      const c = f[i], a = f[i - 2] - c, b = f[i - 1] - c;
      const d = f[i + 1] - c, e = f[i + 2] - c, g = f[i + 3] - c;
      const beta0 = betaCentral(b, d), beta1 = betaOneSided(d, e), beta2 = betaOneSided(b, a);
      const excess = sixPointExcess(a, b, d, e, g), mean = (4 * beta0 + beta1 + beta2) * (1 / 6);
      const global = Math.abs(excess) * (mean + large);
      const r0 = separation(beta0, global), r1 = separation(beta1, global);
      const r2 = separation(beta2, global), r3 = separation(mean + excess, global);
      // Dividing by the sum before taking powers keeps them finite beside any jump.
      const scale = 1 / (r0 + r1 + r2 + r3);
      return c +
        centralUpwind(
          a,
          b,
          d,
          e,
          g,
          fourth(r0 * scale),
          fourth(r1 * scale),
          fourth(r2 * scale),
          fourth(r3 * scale),
        );
    };
  },
}) as Scheme;
