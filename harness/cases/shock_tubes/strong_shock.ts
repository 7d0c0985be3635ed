import euler from "../../../equations/euler.ts";
import { riemannCase } from "../shared/riemann_case.ts";

export default riemannCase(euler, {
  name: "strong-shock",
  description: "A shock tube with a pressure ratio of 100,000",
  citation: "Woodward and Colella (1984)",
  left: [1, 0, 1000],
  right: [1, 0, 0.01],
  tEnd: 0.012,
  view: { zoom: [[0.66, 0.85]] },
});
