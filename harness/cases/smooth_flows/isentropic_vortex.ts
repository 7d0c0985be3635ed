import { defineCase } from "../case.ts";
import { wrap } from "../shared/periodic.ts";

const GAMMA = 1.4;
const STRENGTH = 5;
// In the common box of ±5 the velocity jumps by 3e-5 at the edges, which hides a sixth order.
const HALF_WIDTH = 6;

function vortex(x: number, y: number): number[] {
  const swirl = STRENGTH / (2 * Math.PI) * Math.exp((1 - x * x - y * y) / 2);
  const temperature = 1 - (GAMMA - 1) / (2 * GAMMA) * swirl * swirl;
  const rho = temperature ** (1 / (GAMMA - 1));
  return [rho, 1 - swirl * y, 1 + swirl * x, rho * temperature];
}

const inBox = (x: number) => wrap(x, -HALF_WIDTH, HALF_WIDTH);

export default defineCase({
  name: "isentropic-vortex",
  description: "A smooth vortex of strength 5 crosses a periodic box diagonally, once",
  citation: "Shu (1998)",
  equation: "euler",
  domain: [[-HALF_WIDTH, HALF_WIDTH], [-HALF_WIDTH, HALF_WIDTH]],
  n: [64, 64],
  tEnd: 2 * HALF_WIDTH,
  boundaries: "periodic",
  initial: vortex,
  exactState: (x, y, t) => vortex(inBox(x - t), inBox(y - t)),
  view: { contours: { count: 10, from: 0.52, to: 0.97 } },
});
