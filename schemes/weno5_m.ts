import { defineScheme, type Scheme } from "./scheme.ts";
import { FIVE_POINTS, fivePointMean } from "./shared/five_point.ts";
import { betaCentral, betaOneSided, EPSILON_LIMITS, square } from "./shared/indicators.ts";

/** Keeps 0, 1 and the linear weight d fixed, and is flat around d. */
const mapped = (w: number, d: number): number =>
  w * (d + d * d - 3 * d * w + w * w) / (d * d + w * (1 - 2 * d));

/** WENO-M: the WENO5-JS weights, drawn towards the linear ones by a map. */
export default defineScheme({
  name: "weno5-m",
  description: "Mapped WENO: fifth order at critical points too",
  citation: "Henrick, Aslam and Powers (2005)",
  order: 5,
  stencil: FIVE_POINTS,
  parameters: { epsilon: 1e-40 },
  limits: { epsilon: EPSILON_LIMITS },
  create: ({ epsilon }) => (f, i) => {
    const c = f[i], a = f[i - 2] - c, b = f[i - 1] - c, d = f[i + 1] - c, e = f[i + 2] - c;
    const w0 = 0.6 / square(betaCentral(b, d) + epsilon),
      w1 = 0.3 / square(betaOneSided(d, e) + epsilon);
    const w2 = 0.1 / square(betaOneSided(b, a) + epsilon), share = 1 / (w0 + w1 + w2);
    return c +
      fivePointMean(
        a,
        b,
        d,
        e,
        mapped(w0 * share, 0.6),
        mapped(w1 * share, 0.3),
        mapped(w2 * share, 0.1),
      );
  },
}) as Scheme;
