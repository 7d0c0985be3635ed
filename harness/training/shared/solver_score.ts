import type { Batch } from "../../../schemes/scheme.ts";
import teno6Opt from "../../../schemes/teno6_opt.ts";
import weno5Js from "../../../schemes/weno5_js.ts";
import { errorNorms, extent } from "../../measures/errors.ts";
import { batchWithDefaults, type ProblemSolver } from "./problem_solver.ts";
import type { TrainingProblem } from "./problems/training_problem.ts";

/** Odd, so that every coarse point is also a fine one. */
const REFINEMENT = 5;

/** The exact solution, or else a finer run by `solve`. */
export function referenceOf(
  problem: TrainingProblem,
  solve: (finer: TrainingProblem) => Float64Array | undefined,
): Float64Array | undefined {
  const { cells, duration, initial, exact } = problem;
  if (exact) return Float64Array.from({ length: cells }, (_, i) => exact(i + 0.5));
  const fine = solve({
    ...problem,
    cells: REFINEMENT * cells,
    duration: REFINEMENT * duration,
    initial: (x) => initial(x / REFINEMENT, 0),
  });
  return fine?.filter((_, i) => i % REFINEMENT === REFINEMENT >> 1);
}

/** A run beside TENO6-opt's: the ratio of L1 errors, and the extra overshoot over the range. */
export interface RelativeError {
  readonly ratio: number;
  readonly overshoot: number;
}

export function relativeError(
  values: Float64Array,
  baseline: Float64Array,
  reference: Float64Array,
): RelativeError {
  const [low, high] = extent(reference);
  const overshoot = (values: Float64Array) => {
    const [least, most] = extent(values);
    return Math.max(0, low - least, most - high) / (high - low);
  };
  return {
    ratio: errorNorms(values, reference).l1 / errorNorms(baseline, reference).l1,
    overshoot: overshoot(values) - overshoot(baseline),
  };
}

/** Runs a scheme on one problem. Undefined if it blows up. */
export type Comparison = (scheme: Batch) => RelativeError | undefined;

/** A comparison for each problem that TENO6-opt finishes. */
export function comparisonsWithTeno(
  problems: readonly TrainingProblem[],
  solver: ProblemSolver,
): Comparison[] {
  const teno = batchWithDefaults(teno6Opt), weno = batchWithDefaults(weno5Js);
  return problems.flatMap((problem) => {
    const baseline = solver.solve(problem, teno);
    const reference = baseline && referenceOf(problem, (finer) => solver.solve(finer, weno));
    if (!baseline || !reference) return [];
    return (scheme: Batch) => {
      const values = solver.solve(problem, scheme);
      return values && relativeError(values, baseline, reference);
    };
  });
}

/** What a blow-up counts for: as much as an error e² times TENO6-opt's. */
const BLOW_UP = 2;

/**
 * The logarithm of the error ratio, but for penalties: a loss to TENO6-opt counts four times, and
 * each percent of extra overshoot, after the first half, counts like 20% more error.
 */
export function costOf(error: RelativeError | undefined): number {
  if (!error) return BLOW_UP;
  const { ratio, overshoot } = error;
  const cost = Math.log(ratio) * (ratio > 1 ? 4 : 1) + 20 * Math.max(0, overshoot - 0.005);
  return Math.min(cost, BLOW_UP);
}

/** The geometric mean of the error ratios, with the penalties of `costOf`. TENO6-opt scores 1. */
export function solverScore(comparisons: readonly Comparison[], scheme: Batch): number {
  const total = comparisons.reduce((sum, comparison) => sum + costOf(comparison(scheme)), 0);
  return Math.exp(total / Math.max(1, comparisons.length));
}
