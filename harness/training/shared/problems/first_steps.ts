// Violent Riemann problems without a reference, which ask only that the gas stay physical.
import euler from "../../../../equations/euler.ts";
import type { Random } from "../random.ts";
import { fastestWave, type GasState, soundSpeed } from "./gas.ts";
import { extremePair } from "./shock_tubes.ts";
import type { ProblemGenerator, TrainingProblem } from "./training_problem.ts";

/** Two streams meet, or part if `mach` is negative. Half of the pairs are mirror images. */
function streams(random: Random, mach: number): [GasState, GasState] {
  const u = mach * soundSpeed([1, 0, 1]), spread = random.pick([1, 2]);
  const near = () => random.logUniform(1 / spread, spread);
  return [[1, u, 1], [near(), -u * near(), near()]];
}

const HARD_PAIRS: readonly ((random: Random) => [GasState, GasState])[] = [
  extremePair,
  extremePair,
  (random) => streams(random, -random.uniform(1.5, 6)),
  (random) => streams(random, random.logUniform(2, 2000)),
  // A jet into gas at rest.
  (random) => [[1, random.logUniform(3, 300), 1], [
    random.logUniform(0.1, 10),
    0,
    random.logUniform(0.1, 10),
  ]],
];

/** The first twenty or so steps of a Riemann problem, where most blow-ups come. */
export function firstStepsOf(left: GasState, right: GasState): TrainingProblem {
  const cells = 20;
  return {
    equation: euler,
    boundaries: "outflow",
    cells,
    duration: 10 / fastestWave(left, right),
    initial: (x) => x < cells / 2 ? left : right,
  };
}

export const hardFirstSteps: ProblemGenerator = (random) =>
  firstStepsOf(...random.pick(HARD_PAIRS)(random));

/** Two unrelated states, each at up to Mach 30. */
export const anyFirstSteps: ProblemGenerator = (random) => {
  const state = () => {
    const rho = random.logUniform(0.1, 10), p = random.logUniform(0.1, 10);
    return [rho, random.sign() * random.logUniform(0.5, 30) * soundSpeed([rho, 0, p]), p];
  };
  return firstStepsOf(state(), state());
};
