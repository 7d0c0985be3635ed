import { quadrantCase } from "./quadrants.ts";

export default quadrantCase({
  name: "riemann-12",
  description: "Two shocks and two standing contacts; symmetric in x and y",
  n: [400, 400],
  tEnd: 0.25,
  states: [
    [[1, 0.7276, 0, 1], [0.5313, 0, 0, 0.4]],
    [[0.8, 0, 0, 1], [1, 0, 0.7276, 1]],
  ],
  view: { zoom: [[0.3, 0.65], [0.3, 0.65]], contours: { count: 30, from: 0.515, to: 1.665 } },
});
