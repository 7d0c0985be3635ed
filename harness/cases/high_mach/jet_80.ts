import { jetCase } from "./jet.ts";

export default jetCase({
  name: "jet-80",
  description: "An astrophysical jet at Mach 80, without cooling; symmetric in y",
  speed: 30,
  domain: [[0, 2], [-0.5, 0.5]],
  n: [448, 224],
  tEnd: 0.07,
});
