import { defineCase } from "../case.ts";

const wave = (x: number, y: number) => Math.sin(Math.PI * x) * Math.sin(2 * Math.PI * y);

export default defineCase({
  name: "sine-2d",
  description: "sin πx sin 2πy, advected diagonally on cells twice as wide as they are tall",
  equation: "advection",
  domain: [[0, 2], [0, 1]],
  n: [40, 40],
  tEnd: 1,
  boundaries: "periodic",
  initial: (x, y) => [wave(x, y)],
  exact: (x, y, t) => wave(x - t, y - t),
});
