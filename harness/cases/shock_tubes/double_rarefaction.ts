import euler from "../../../equations/euler.ts";
import { riemannCase } from "../shared/riemann_case.ts";

export default riemannCase(euler, {
  name: "double-rarefaction",
  description: "Two rarefactions leave a near vacuum",
  citation: "Einfeldt, Munz, Roe and Sjögreen (1991)",
  left: [1, -2, 0.4],
  right: [1, 2, 0.4],
  tEnd: 0.15,
  view: { zoom: [[0.35, 0.65]] },
});
