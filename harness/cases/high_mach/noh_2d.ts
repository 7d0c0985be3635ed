import { defineCase } from "../case.ts";
import { LIMITED } from "./limited.ts";
import { NOH_GAMMA, nohState } from "./noh_solution.ts";

const exactState = (x: number, y: number, t: number) => nohState([x, y], t);

export default defineCase({
  name: "noh-2d",
  description: "Cold gas converges on an axis, and a cylindrical shock compresses it 16 times",
  citation: "Noh (1987); Liska and Wendroff (2003)",
  equation: "euler",
  equationParameters: { gamma: NOH_GAMMA },
  domain: [[0, 1], [0, 1]],
  n: [200, 200],
  tEnd: 2,
  ...LIMITED,
  boundaries: { left: "wall", bottom: "wall", right: exactState, top: exactState },
  initial: (x, y) => exactState(x, y, 0),
  exactState,
  view: { contours: { count: 29, from: 2.75, to: 16.75 } },
});
