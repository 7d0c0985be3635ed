import euler from "../../../equations/euler.ts";
import { riemannCase } from "../shared/riemann_case.ts";

export default riemannCase(euler, {
  name: "sod",
  description: "A shock tube: rarefaction, contact and shock",
  citation: "Sod (1978)",
  left: [1, 0, 1],
  right: [0.125, 0, 0.1],
  tEnd: 0.2,
  view: { zoom: [[0.6, 0.9]] },
});
