import euler from "../../../equations/euler.ts";
import { riemannCase } from "../shared/riemann_case.ts";

export default riemannCase(euler, {
  name: "le-blanc",
  description: "Le Blanc's shock tube: γ = 5/3, density ratio 10³, pressure ratio 10⁹",
  citation: "Benson (1992)",
  equationParameters: { gamma: 5 / 3 },
  left: [1, 0, 2 / 3 * 1e-1],
  right: [1e-3, 0, 2 / 3 * 1e-10],
  domain: [0, 9],
  at: 3,
  n: 450,
  tEnd: 6,
  view: { zoom: [[5.5, 8.7]] },
});
