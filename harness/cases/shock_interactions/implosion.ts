import { defineCase } from "../case.ts";

// Cell centres fall on the diagonal x + y = 0.15. All count as outside, whatever their round-off.
const DIAGONAL = 0.15 - 1e-12;

export default defineCase({
  name: "implosion",
  description: "A shock converges on a corner and drives a jet along the diagonal",
  citation: "Liska and Wendroff (2003)",
  equation: "euler",
  domain: [[0, 0.3], [0, 0.3]],
  n: [200, 200],
  tEnd: 2.5,
  boundaries: "wall",
  initial: (x, y) => x + y < DIAGONAL ? [0.125, 0, 0, 0.14] : [1, 0, 0, 1],
  view: { contours: { count: 31, from: 0.35, to: 1.1 } },
});
