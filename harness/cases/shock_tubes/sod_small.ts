import euler from "../../../equations/euler.ts";
import { riemannCase } from "../shared/riemann_case.ts";

export default riemannCase(euler, {
  name: "sod-small",
  description: "Sod's problem with density and pressure times 0.01",
  left: [0.01, 0, 0.01],
  right: [0.00125, 0, 0.001],
  tEnd: 0.2,
  view: { zoom: [[0.6, 0.9]] },
});
