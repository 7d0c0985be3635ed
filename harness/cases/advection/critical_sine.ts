import { defineCase } from "../case.ts";

// At its extrema the third derivative is not zero, which costs Jiang and Shu's weights two orders.
const wave = (x: number) => Math.sin(Math.PI * x - Math.sin(Math.PI * x) / Math.PI);

export default defineCase({
  name: "critical-sine",
  description: "One period of sin(πx − sin(πx)/π), whose critical points test the order",
  citation: "Henrick, Aslam and Powers (2005)",
  equation: "advection",
  domain: [[-1, 1]],
  n: [80],
  tEnd: 2,
  boundaries: "periodic",
  initial: (x) => [wave(x)],
  exact: (x, _y, t) => wave(x - t),
  view: { zoom: [[0.4, 0.8]] },
});
