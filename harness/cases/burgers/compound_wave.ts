import { defineCase } from "../case.ts";
import { type BurgersData, hopfLax, staircaseIntegral } from "../shared/hopf_lax.ts";
import { wrap } from "../shared/periodic.ts";

function profile(x: number): number {
  if (Math.abs(x) >= 1) return Math.sin(Math.PI * x);
  return x <= -0.5 ? 3 : x <= 0 ? 1 : x <= 0.5 ? 3 : 2;
}

const EDGES = [-1, -0.5, 0, 0.5, 1];

/** Over one period, only the staircase adds to the integral. */
const AREA = 4.5;

function integral(x: number): number {
  const staircase = staircaseIntegral(EDGES, [0, 3, 1, 3, 2, 0], x);
  return staircase - (Math.abs(x) >= 1 ? Math.cos(Math.PI * x) : -1) / Math.PI;
}

const data: BurgersData = {
  value: (x) => profile(wrap(x, -4, 4)),
  integral: (x) => integral(wrap(x, -4, 4)) + AREA * Math.floor((x + 4) / 8),
  range: [-1, 3],
  jumps: EDGES,
  period: 8,
};

export default defineCase({
  name: "compound-wave",
  description: "A staircase inside a sine wave: shocks, fans and smooth parts",
  equation: "burgers",
  domain: [[-4, 4]],
  n: [200],
  tEnd: 0.4,
  cfl: 0.2,
  boundaries: "periodic",
  initial: (x) => [profile(x)],
  exact: (x, _y, t) => hopfLax(data, x, t),
  view: { zoom: [[-0.4, 1.7]] },
});
