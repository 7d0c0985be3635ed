import type { Batch } from "../../../schemes/scheme.ts";
import type { ProblemSolver } from "./problem_solver.ts";
import { GAMMA } from "./problems/gas.ts";
import type { TrainingProblem } from "./problems/training_problem.ts";

/** The cost of a blow-up, beside at most 1 for a run that finishes. */
const BLOW_UP = 2;

/**
 * How near a run comes to blowing up. In the exact solution p/ρ^γ never falls below its least
 * initial value, and it reaches zero with the pressure: this is the share of it that is lost.
 */
function blowUpRisk(problem: TrainingProblem, scheme: Batch, solver: ProblemSolver): number {
  let initial = NaN, least = Infinity;
  const finished = solver.solve(problem, scheme, {
    onField(field) {
      const rho = field[0], p = field[field.length - 1];
      for (let i = 0; i < p.length; i++) least = Math.min(least, p[i] / rho[i] ** GAMMA);
      initial ||= least;
    },
  });
  return finished ? 1 - least / initial : BLOW_UP;
}

export const meanBlowUpRisk = (
  problems: readonly TrainingProblem[],
  scheme: Batch,
  solver: ProblemSolver,
): number =>
  problems.reduce((sum, problem) => sum + blowUpRisk(problem, scheme, solver), 0) /
  Math.max(1, problems.length);
