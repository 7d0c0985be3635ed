import type { CasePlugin } from "../case.ts";
import { Draws, rounded } from "./draws.ts";
import { soundSpeed, tubeFamily } from "./tube_family.ts";

function state(draws: Draws): number[] {
  const rho = draws.logUniform(0.1, 10), p = draws.logUniform(0.01, 100);
  return [rho, rounded(draws.uniform(-1, 1) * soundSpeed(rho, p)), p];
}

export default tubeFamily(
  "random-tube",
  "A shock tube for each seed: densities over two decades, pressures over four",
  (seed) => {
    const draws = new Draws(seed, 1);
    return [state(draws), state(draws)];
  },
) as CasePlugin;
