import { defineScheme, type Kernel, type Scheme } from "./scheme.ts";
import { EPSILON_LIMITS, square } from "./shared/indicators.ts";
import {
  blend,
  blendTable,
  eachStencil,
  OPTIMISED_WEIGHTS,
  SIX_POINT_CANDIDATES,
  SIX_POINTS,
} from "./shared/six_point.ts";
import { perSmoothOf, teno6Selection } from "./shared/teno.ts";

/** Near 1 where two neighbouring differences are alike, or both small beside √floor. */
const likeness = (x: number, y: number, floor: number): number =>
  (Math.abs(2 * x * y) + floor) / (x * x + y * y + floor);

/**
 * TENO6-A: TENO6-opt with the cut-off 10^-⌊a1 - a2 (1 - g)⌋, where g = (1 - m)⁴(1 + 4m),
 * m = 1 - min(1, η/cr), and η is the least `likeness` at i - 1 … i + 2.
 */
export default defineScheme({
  name: "teno6-a",
  description: "TENO6-opt with a cut-off that adapts to the flow",
  citation: "Fu, Hu and Adams (2018, 2019)",
  order: 4,
  stencil: SIX_POINTS,
  candidates: SIX_POINT_CANDIDATES,
  parameters: { a1: 10.5, a2: 4.5, cr: 0.17, xi: 1e-3, epsilon: 1e-40 },
  limits: { a1: [1, 30], a2: [0, 29], cr: [0.01, 1], xi: [1e-50, 1], epsilon: EPSILON_LIMITS },
  create: ({ a1, a2, cr, xi, epsilon }) => {
    if (a1 - a2 < 1) throw new Error(`a1 - a2 is ${a1 - a2}; it must be at least 1`);
    const table = blendTable(OPTIMISED_WEIGHTS), floor = 0.9 * cr * xi * xi / (1 - 0.9 * cr);
    const cutoffs = Float64Array.from({ length: a1 + 1 }, (_, k) => Number(`1e-${k}`));
    const perSmooth = cutoffs.map(perSmoothOf);
    const select: Kernel = (f, i) => {
      const p = f[i - 1] - f[i - 2], q = f[i] - f[i - 1], r = f[i + 1] - f[i];
      const s = f[i + 2] - f[i + 1], t = f[i + 3] - f[i + 2];
      const eta = Math.min(
        likeness(p, q, floor),
        likeness(q, r, floor),
        likeness(r, s, floor),
        likeness(s, t, floor),
      );
      const m = eta < cr ? 1 - eta / cr : 0, g = square(square(1 - m)) * (1 + 4 * m);
      const exponent = a1 - a2 * (1 - Math.min(g, 1)) | 0;
      return teno6Selection(f, i, cutoffs[exponent], perSmooth[exponent], epsilon);
    };
    return { value: (f, i) => blend(table, select(f, i), f, i), dropped: eachStencil(6, select) };
  },
}) as Scheme;
