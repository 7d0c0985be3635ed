import shallowWater from "../../../equations/shallow_water.ts";
import { riemannCase } from "../shared/riemann_case.ts";

export default riemannCase(shallowWater, {
  name: "dam-break",
  description: "A dam between depths 2 and 1 breaks: a rarefaction and a bore",
  citation: "Stoker (1957)",
  left: [2, 0],
  right: [1, 0],
  tEnd: 0.08,
  view: { zoom: [[0.75, 0.92]] },
});
