import { quadrantCase } from "./quadrants.ts";

export default quadrantCase({
  name: "riemann-6",
  description: "Four contacts roll up into a spiral",
  tEnd: 0.3,
  states: [
    [[2, 0.75, 0.5, 1], [1, 0.75, -0.5, 1]],
    [[1, -0.75, 0.5, 1], [3, -0.75, -0.5, 1]],
  ],
  view: { contours: { count: 36, from: 0.46, to: 2.931 } },
});
