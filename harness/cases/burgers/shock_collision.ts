import { defineCase } from "../case.ts";
import { type BurgersData, hopfLax, staircaseIntegral } from "../shared/hopf_lax.ts";

const EDGES = [0.2, 0.4, 0.6];

const data: BurgersData = {
  value: (x) => x <= 0.2 ? 10 : x <= 0.4 ? 6 : x <= 0.6 ? 0 : -4,
  integral: (x) => staircaseIntegral(EDGES, [10, 6, 0, -4], x),
  range: [-4, 10],
  jumps: EDGES,
};

export default defineCase({
  name: "shock-collision",
  description: "Three shocks merge into one",
  equation: "burgers",
  domain: [[0, 1]],
  n: [175],
  tEnd: 0.1,
  cfl: 0.1,
  initial: (x) => [data.value(x)],
  exact: (x, _y, t) => hopfLax(data, x, t),
  view: { zoom: [[0.66, 0.74]] },
});
