import { jetCase } from "./jet.ts";

export default jetCase({
  name: "jet-2000",
  description: "An astrophysical jet at about Mach 2000, without cooling; symmetric in y",
  speed: 800,
  domain: [[0, 1], [-0.25, 0.25]],
  n: [640, 320],
  tEnd: 0.001,
});
