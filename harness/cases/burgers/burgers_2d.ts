import { defineCase } from "../case.ts";
import { type BurgersData, hopfLax } from "../shared/hopf_lax.ts";

// Along s = (x + y)/2 the problem is the 1D Burgers equation.
const data: BurgersData = {
  value: (s) => 0.5 + Math.sin(Math.PI * s),
  integral: (s) => 0.5 * s - Math.cos(Math.PI * s) / Math.PI,
  range: [-0.5, 1.5],
  period: 2,
};

export default defineCase({
  name: "burgers-2d",
  description: "A diagonal sine wave steepens into a shock at t = 1/π",
  equation: "burgers",
  domain: [[-2, 2], [-2, 2]],
  n: [80, 80],
  tEnd: 1.5 / Math.PI,
  boundaries: "periodic",
  initial: (x, y) => [data.value((x + y) / 2)],
  exact: (x, y, t) => hopfLax(data, (x + y) / 2, t),
});
