// An equation of your own, with a case. Try: bench --plugin buckley_leverett.ts
import { defineCase, defineEquation } from "shockbench";

const VISCOSITY_RATIO = 0.5;

const total = (u: number, ratio: number): number => u * u + ratio * (1 - u) * (1 - u);
const slope = (u: number, ratio: number): number =>
  2 * ratio * u * (1 - u) / (total(u, ratio) * total(u, ratio));

const equation = defineEquation({
  name: "buckley-leverett",
  description: "Water displaces oil: the flux u²/(u² + ratio (1 - u)²) is not convex",
  citation: "Buckley and Leverett (1942)",
  dimensions: [1],
  parameters: { ratio: VISCOSITY_RATIO },
  limits: { ratio: [0.01, 100] },
  create: ({ ratio }) => {
    // The flux is flat at 0 and 1 and steep between them, so the slope at the points themselves
    // would miss the waves of a jump. The bound is the steepest slope of all.
    const steepest = 1.01 *
      Math.max(...Array.from({ length: 1000 }, (_, k) => slope(k / 1000, ratio)));
    return {
      variables: ["u"],
      flux: ([u]) => [u * u / total(u, ratio)],
      waveSpeed: () => steepest,
    };
  },
});

/** A rarefaction from 1 down to the saturation whose tangent passes through 0, then a shock. */
function saturation(ray: number): number {
  let low = Math.sqrt(VISCOSITY_RATIO / (1 + VISCOSITY_RATIO)), high = 1;
  if (ray > slope(low, VISCOSITY_RATIO)) return 0;
  while (high - low > 1e-14) {
    const middle = (low + high) / 2;
    if (slope(middle, VISCOSITY_RATIO) > ray) low = middle;
    else high = middle;
  }
  return high;
}

const flood = defineCase({
  name: "water-flood",
  description: "A rarefaction attached to a shock",
  equation: "buckley-leverett",
  domain: [[0, 1]],
  n: [100],
  tEnd: 0.4,
  initial: (x) => [x < 0.2 ? 1 : 0],
  exact: (x, _y, t) => saturation((x - 0.2) / t),
});

export default [equation, flood];
