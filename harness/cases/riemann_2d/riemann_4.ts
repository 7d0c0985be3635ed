import { quadrantCase } from "./quadrants.ts";

export default quadrantCase({
  name: "riemann-4",
  description: "Four shocks meet; symmetric in x and y",
  tEnd: 0.25,
  states: [
    [[0.5065, 0.8939, 0, 0.35], [1.1, 0, 0, 1.1]],
    [[1.1, 0.8939, 0.8939, 1.1], [0.5065, 0, 0.8939, 0.35]],
  ],
  view: { contours: { count: 22, from: 0.255, to: 1.9 } },
});
