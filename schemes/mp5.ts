import { defineScheme, type Scheme } from "./scheme.ts";
import { FIVE_POINTS } from "./shared/five_point.ts";

const minmod = (x: number, y: number): number =>
  x > 0 && y > 0 ? Math.min(x, y) : x < 0 && y < 0 ? Math.max(x, y) : 0;

/** The curvature at a face, from those of the two cells beside it. */
const faceCurvature = (p: number, q: number): number =>
  minmod(minmod(4 * p - q, 4 * q - p), minmod(p, q));

/**
 * MP5: the linear fifth-order value, clipped to bounds that widen at smooth extrema.
 * The original's tolerance of 1e-10 in its first test depends on the units, and is left out.
 */
export default defineScheme({
  name: "mp5",
  description: "Monotonicity-preserving; provably so for CFL ≤ 1/(1 + alpha)",
  citation: "Suresh and Huynh (1997)",
  order: 5,
  stencil: FIVE_POINTS,
  parameters: { alpha: 4 },
  limits: { alpha: [1, 100] },
  create: ({ alpha }) => (f, i) => {
    const c = f[i], a = f[i - 2] - c, b = f[i - 1] - c, d = f[i + 1] - c, e = f[i + 2] - c;
    const linear = (2 * a - 13 * b + 27 * d - 3 * e) / 60, upperLimit = -alpha * b;
    if (minmod(linear, minmod(d, upperLimit)) === linear) return c + linear;
    const median = 0.5 * (d - faceCurvature(b + d, e - 2 * d));
    const largeCurvature = 4 / 3 * faceCurvature(b + d, a - 2 * b) - 0.5 * b;
    const low = Math.max(Math.min(0, d, median), Math.min(0, upperLimit, largeCurvature));
    const high = Math.min(Math.max(0, d, median), Math.max(0, upperLimit, largeCurvature));
    return c + Math.min(high, Math.max(low, linear));
  },
}) as Scheme;
