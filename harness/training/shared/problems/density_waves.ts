import euler from "../../../../equations/euler.ts";
import { soundSpeed } from "./gas.ts";
import type { ProblemGenerator } from "./training_problem.ts";

/**
 * Short waves of density drift slowly, or stand, in a uniform gas. A splitting treats them with the
 * speed of sound, at one phase on the grid, so any growth that a scheme allows adds up.
 */
export const slowWaves: ProblemGenerator = (random) => {
  const cells = 24 + random.below(17), c = soundSpeed([1, 0, 1]);
  const u = c * random.pick([0, 0.2, 0.5, 0.9]) * random.uniform(0.5, 1);
  const duration = random.logUniform(40, 400) / (u + c), second = random.pick([0, 0, 0.3]);
  const [first, other] = [0, 1].map(() => {
    const waves = Math.round(cells / random.logUniform(4, 17)), phase = random.uniform(0, 7);
    return (x: number) => Math.sin(2 * Math.PI * waves * x / cells + phase);
  });
  const at = (x: number) => 1 + 0.1 * (first(x) + second * other(x));
  return {
    equation: euler,
    boundaries: "periodic",
    cells,
    duration,
    initial: (x) => [at(x), u, 1],
    exact: (x) => at(x - u * duration),
  };
};
