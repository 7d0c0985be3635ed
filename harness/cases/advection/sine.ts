import { defineCase } from "../case.ts";

export default defineCase({
  name: "sine",
  description: "One period of sin πx",
  equation: "advection",
  domain: [[0, 2]],
  n: [40],
  tEnd: 2,
  boundaries: "periodic",
  initial: (x) => [Math.sin(Math.PI * x)],
  exact: (x, _y, t) => Math.sin(Math.PI * (x - t)),
  view: { zoom: [[0.3, 0.7]] },
});
