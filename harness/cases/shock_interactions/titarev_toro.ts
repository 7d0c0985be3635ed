import { defineCase } from "../case.ts";

export default defineCase({
  name: "titarev-toro",
  description: "A weak shock runs through a hundred short density waves",
  citation: "Titarev and Toro (2004)",
  equation: "euler",
  domain: [[-5, 5]],
  n: [1000],
  tEnd: 5,
  initial: (x) =>
    x < -4.5 ? [1.515695, 0.523346, 1.805] : [1 + 0.1 * Math.sin(20 * Math.PI * x), 0, 1],
  reference: new URL("../../../fixtures/references/titarev-toro.csv", import.meta.url),
  view: { zoom: [[-2, -1]] },
});
