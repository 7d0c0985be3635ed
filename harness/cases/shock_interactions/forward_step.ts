import { defineCase } from "../case.ts";

const INFLOW = [1.4, 3, 0, 1];

export default defineCase({
  name: "forward-step",
  description: "A Mach 3 wind tunnel with a step, and no fix at its corner",
  citation: "Woodward and Colella (1984)",
  equation: "euler",
  domain: [[0, 3], [0, 1]],
  n: [480, 160],
  tEnd: 4,
  boundaries: { left: () => INFLOW, bottom: "wall", top: "wall" },
  obstacles: [[[0.6, 3], [0, 0.2]]],
  initial: () => INFLOW,
  view: { zoom: [[0.5, 2], [0.6, 1]], contours: { count: 30, from: 0.32, to: 6.15 } },
});
