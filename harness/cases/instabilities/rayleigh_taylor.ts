import { defineCase } from "../case.ts";

const GAMMA = 5 / 3;
const WIDTH = 0.25;
const BELOW = [2, 0, 0, 1];
const ABOVE = [1, 0, 0, 2.5];

export default defineCase({
  name: "rayleigh-taylor",
  description: "Heavy gas falls into light gas, with gravity along +y; symmetric about x = 0.125",
  citation: "Shi, Zhang and Shu (2003)",
  equation: "euler",
  equationParameters: { gamma: GAMMA },
  domain: [[0, WIDTH], [0, 1]],
  n: [128, 512],
  tEnd: 1.95,
  boundaries: { left: "wall", right: "wall", bottom: () => BELOW, top: () => ABOVE },
  source: ([rho, _u, v]) => [0, 0, rho, rho * v],
  view: { contours: { count: 15, from: 0.952269, to: 2.14589 } },
  create: (_, { n: [count] }) => ({
    initial: (x, y) => {
      // From the nearer wall and in whole cells, or round-off would break the symmetry.
      const dx = WIDTH / count, cell = Math.floor(x / dx);
      const fromWall = (Math.min(cell, count - 1 - cell) + 0.5) * dx;
      const [rho, p] = y < 0.5 ? [2, 1 + 2 * y] : [1, y + 1.5];
      return [rho, 0, -0.025 * Math.sqrt(GAMMA * p / rho) * Math.cos(8 * Math.PI * fromWall), p];
    },
  }),
});
