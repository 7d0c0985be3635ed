import { defineCase } from "../case.ts";
import { energyBudget } from "./energy_budget.ts";
import { PERIODIC_CUBE, pressureAt, velocityAt } from "./vortex_array.ts";

export default defineCase({
  name: "taylor-green",
  description:
    "The inviscid Taylor-Green vortex; the kinetic energy that goes is the scheme's doing",
  citation: "Taylor and Green (1937)",
  equation: "euler",
  equationParameters: { gamma: 5 / 3 },
  ...PERIODIC_CUBE,
  tEnd: 10,
  initial: (x, y, z) => [1, ...velocityAt(x, y, z), 100 - 1 / 8 + pressureAt(x, y, z)],
  monitors: energyBudget(0),
});
