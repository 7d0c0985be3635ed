import euler from "../../../../equations/euler.ts";
import { eulerRiemann } from "../../../../equations/shared/euler_riemann.ts";
import type { Random } from "../random.ts";
import { fastestWave, GAMMA, type GasState, soundSpeed } from "./gas.ts";
import type { ProblemGenerator, TrainingProblem } from "./training_problem.ts";

/** A Riemann problem, either way round, that ends before its waves reach the boundaries. */
function tube(random: Random, first: GasState, second: GasState): TrainingProblem {
  const mirrored = ([rho, u, p]: GasState) => [rho, -u, p];
  const [left, right] = random.sign() > 0 ? [first, second] : [second, first].map(mirrored);
  const fan = eulerRiemann(GAMMA, left, right), cells = random.pick([64, 96, 160]);
  let fastest = 4 * fastestWave(left, right);
  while (fan(-fastest)[0] === left[0] && fan(fastest)[0] === right[0]) fastest *= 0.97;
  const duration = random.uniform(0.3, 0.45) * cells / fastest;
  return {
    equation: euler,
    boundaries: "outflow",
    cells,
    duration,
    initial: (x) => x < cells / 2 ? left : right,
    exact: (x) => fan((x - cells / 2) / duration)[0],
  };
}

export const mildTube: ProblemGenerator = (random) =>
  tube(
    random,
    [random.logUniform(0.3, 3), random.uniform(-0.3, 1), random.logUniform(0.8, 5)],
    [random.logUniform(0.1, 1.5), random.uniform(-0.5, 0.3), random.logUniform(0.08, 0.8)],
  );

/** Pressure ratios from 100 to a million. */
export const strongTube: ProblemGenerator = (random) =>
  tube(
    random,
    [random.logUniform(0.5, 4), random.uniform(-1, 3), random.logUniform(100, 2000)],
    [random.logUniform(0.3, 2), random.uniform(-1, 1), random.logUniform(0.002, 1)],
  );

/** Two streams part and leave thin gas between them. */
export const partingStreams: ProblemGenerator = (random) => {
  const rho = random.logUniform(0.5, 2), p = random.logUniform(0.2, 2);
  const u = random.uniform(1, 3) * soundSpeed([rho, 0, p]);
  const near = () => random.logUniform(0.85, 1.15);
  return tube(random, [rho, -u, p], [rho * near(), u * near(), p * near()]);
};

/** Any two states, with density ratios up to 1000 and pressure ratios up to a billion. */
export function extremePair(random: Random): [GasState, GasState] {
  const hot = [1, 0, 1], rho = random.logUniform(1e-3, 30), p = random.logUniform(1e-9, 1);
  const drift = () => soundSpeed(hot) * random.sign() * random.logUniform(0.03, 4);
  return [[1, drift(), 1], [rho, drift(), p]];
}

export const extremeTube: ProblemGenerator = (random) => tube(random, ...extremePair(random));
