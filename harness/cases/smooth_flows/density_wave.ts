import { defineCase } from "../case.ts";

const wave = (x: number) => [1 + 0.2 * Math.sin(Math.PI * x), 1, 1];

export default defineCase({
  name: "density-wave",
  description: "One period of a sine wave in the density, at constant velocity and pressure",
  citation: "Qiu and Shu (2002)",
  equation: "euler",
  domain: [[0, 2]],
  n: [40],
  tEnd: 2,
  boundaries: "periodic",
  initial: wave,
  exactState: (x, _y, t) => wave(x - t),
  view: { zoom: [[0.3, 0.7]] },
});
