import { defineCase } from "../case.ts";

export default defineCase({
  name: "shu-osher",
  description: "A Mach 3 shock runs into a density wave",
  citation: "Shu and Osher (1989)",
  equation: "euler",
  domain: [[0, 10]],
  n: [200],
  tEnd: 1.8,
  initial: (x) => x < 1 ? [3.857, 2.629, 10.333] : [1 + 0.2 * Math.sin(5 * (x - 5)), 0, 1],
  reference: new URL("../../../fixtures/references/shu-osher.csv", import.meta.url),
  view: { zoom: [[5.4, 7.35]] },
});
