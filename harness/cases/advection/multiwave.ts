import { defineCase } from "../case.ts";
import { wrap } from "../shared/periodic.ts";

const OFFSET = 0.005;

const gaussian = (x: number) => Math.exp(-Math.LN2 / (36 * OFFSET * OFFSET) * x * x);
const ellipse = (x: number) => Math.sqrt(Math.max(1 - 100 * x * x, 0));
const smoothed = (shape: (x: number) => number, x: number) =>
  (shape(x + OFFSET) + shape(x - OFFSET) + 4 * shape(x)) / 6;

function profile(x: number): number {
  if (0.2 <= x && x < 0.4) return smoothed(gaussian, x - 0.3);
  if (0.6 <= x && x <= 0.8) return 1;
  if (1 <= x && x <= 1.2) return 1 - Math.abs(10 * (x - 1.1));
  if (1.4 <= x && x < 1.6) return smoothed(ellipse, x - 1.5);
  return 0;
}

export default defineCase({
  name: "multiwave",
  description: "A Gaussian, a square, a triangle and a half-ellipse after three periods",
  citation: "Jiang and Shu (1996)",
  equation: "advection",
  domain: [[0, 2]],
  n: [150],
  tEnd: 6,
  boundaries: "periodic",
  initial: (x) => [profile(x)],
  exact: (x, _y, t) => profile(wrap(x - t, 0, 2)),
  view: { zoom: [[0.52, 0.88]] },
});
