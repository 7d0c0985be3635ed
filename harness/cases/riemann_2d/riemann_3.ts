import { quadrantCase } from "./quadrants.ts";

export default quadrantCase({
  name: "riemann-3",
  description: "Four shocks drive a jet down the diagonal; symmetric in x and y",
  n: [400, 400],
  split: 0.8,
  tEnd: 0.8,
  states: [
    [[0.5323, 1.206, 0, 0.3], [1.5, 0, 0, 1.5]],
    [[0.138, 1.206, 1.206, 0.029], [0.5323, 0, 1.206, 0.3]],
  ],
  view: { zoom: [[0.15, 0.7], [0.15, 0.7]], contours: { count: 40, from: 0.14, to: 1.7 } },
});
