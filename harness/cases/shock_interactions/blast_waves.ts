import { defineCase } from "../case.ts";

export default defineCase({
  name: "blast-waves",
  description: "Two blast waves collide between walls",
  citation: "Woodward and Colella (1984)",
  equation: "euler",
  domain: [[0, 1]],
  n: [400],
  tEnd: 0.038,
  boundaries: "wall",
  initial: (x) => [1, 0, x < 0.1 ? 1000 : x < 0.9 ? 0.01 : 100],
  reference: new URL("../../../fixtures/references/blast-waves.csv", import.meta.url),
  view: { zoom: [[0.56, 0.9]] },
});
