import type { CasePlugin } from "../case.ts";
import { Draws, rounded } from "./draws.ts";
import { GAMMA, soundSpeed, tubeFamily } from "./tube_family.ts";

type Pair = (draws: Draws) => number[][];

/** Gas at rest, with a pressure ratio of 10³ to 10⁹. */
const blast: Pair = (draws) => [
  [1, 0, draws.logUniform(1, 1e3)],
  [draws.logUniform(1e-3, 10), 0, draws.logUniform(1e-6, 1e-3)],
];

/** Two gases that move towards each other (1) or apart (-1), each at `mach()`. */
const streams = (draws: Draws, inwards: number, mach: () => number) =>
  [inwards, -inwards].map((sign) => {
    const rho = draws.logUniform(0.3, 3), p = draws.logUniform(0.3, 3);
    return [rho, rounded(sign * mach() * soundSpeed(rho, p)), p];
  });

const collision: Pair = (draws) => streams(draws, 1, () => draws.logUniform(3, 30));

/** At Mach 2/(γ - 1) each, they would leave a vacuum. */
const parting: Pair = (draws) =>
  streams(draws, -1, () => draws.uniform(0.5, 0.98) * 2 / (GAMMA - 1));

export default tubeFamily(
  "random-extreme",
  "For each seed a blast, a hypersonic collision, or streams that leave a near vacuum",
  (seed) => {
    const draws = new Draws(seed, 2), pair = draws.pick([blast, collision, parting])(draws);
    return draws.sign() > 0 ? pair : pair.reverse().map(([rho, u, p]) => [rho, 0 - u, p]);
  },
) as CasePlugin;
