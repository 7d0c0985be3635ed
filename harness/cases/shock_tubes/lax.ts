import euler from "../../../equations/euler.ts";
import { riemannCase } from "../shared/riemann_case.ts";

export default riemannCase(euler, {
  name: "lax",
  description: "A shock tube with a tall plateau between contact and shock",
  citation: "Lax (1954)",
  left: [0.445, 0.698, 3.528],
  right: [0.5, 0, 0.571],
  tEnd: 0.14,
  view: { zoom: [[0.65, 0.9]] },
});
