import { defineCase } from "../case.ts";
import { LIMITED } from "./limited.ts";
import { NOH_GAMMA, nohState } from "./noh_solution.ts";

export default defineCase({
  name: "noh",
  description: "Two cold streams collide; the dip in density between the shocks is wall heating",
  citation: "Noh (1987)",
  equation: "euler",
  equationParameters: { gamma: NOH_GAMMA },
  domain: [[-0.5, 0.5]],
  n: [100],
  tEnd: 1,
  ...LIMITED,
  initial: (x) => nohState([x], 0),
  exactState: (x, _y, t) => nohState([x], t),
  view: { zoom: [[-0.3, 0.3]] },
});
