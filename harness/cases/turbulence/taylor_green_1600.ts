import { defineCase } from "../case.ts";
import { energyBudget } from "./energy_budget.ts";
import { PERIODIC_CUBE, pressureAt, velocityAt } from "./vortex_array.ts";

const MU = 1 / 1600;
/** For Mach 0.1. */
const MEAN_PRESSURE = 100 / 1.4;

export default defineCase({
  name: "taylor-green-1600",
  description: "The Taylor-Green vortex at Re = 1600 and Mach 0.1 turns turbulent and decays",
  citation: "The First High-Order CFD Workshop, case C3.5",
  equation: "navier-stokes",
  equationParameters: { mu: MU, prandtl: 0.71 },
  ...PERIODIC_CUBE,
  tEnd: 20,
  initial(x, y, z) {
    const p = MEAN_PRESSURE + pressureAt(x, y, z);
    return [p / MEAN_PRESSURE, ...velocityAt(x, y, z), p];
  },
  monitors: energyBudget(MU),
});
