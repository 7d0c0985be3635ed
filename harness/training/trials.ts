import type { Batch, Scheme } from "../../schemes/scheme.ts";
import teno6Opt from "../../schemes/teno6_opt.ts";
import weno5Js from "../../schemes/weno5_js.ts";
import { errorNorms, extent } from "../measures/errors.ts";
import { type Arena, batchOf, type Exercise } from "./arena.ts";

/** Odd, so that every coarse point is also a fine one. */
const REFINEMENT = 5;

export const builtIn = (scheme: Scheme): Batch =>
  batchOf(scheme.create(scheme.parameters as Record<string, number>, { dx: 1 }));

function referenceOf(exercise: Exercise, arena: Arena): Float64Array | undefined {
  const { cells, duration, initial, exact } = exercise;
  if (exact) return Float64Array.from({ length: cells }, (_, i) => exact(i + 0.5));
  const fine = arena.solve({
    ...exercise,
    cells: REFINEMENT * cells,
    duration: REFINEMENT * duration,
    initial: (x) => initial(x / REFINEMENT, 0),
  }, builtIn(weno5Js));
  return fine?.filter((_, i) => i % REFINEMENT === REFINEMENT >> 1);
}

/** A run beside TENO6-opt's: the ratio of L1 errors, and the extra overshoot over the range. */
export interface Outcome {
  readonly ratio: number;
  readonly overshoot: number;
}

/** Undefined if the scheme blows up. */
export type Trial = (scheme: Batch) => Outcome | undefined;

/** A trial for each exercise that TENO6-opt finishes. */
export function trialsOf(exercises: readonly Exercise[], arena: Arena): Trial[] {
  const teno = builtIn(teno6Opt);
  return exercises.flatMap((exercise) => {
    const rival = arena.solve(exercise, teno), reference = rival && referenceOf(exercise, arena);
    if (!rival || !reference) return [];
    const [low, high] = extent(reference);
    const overshoot = (values: Float64Array) => {
      const [least, most] = extent(values);
      return Math.max(0, low - least, most - high) / (high - low);
    };
    return (scheme: Batch) => {
      const values = arena.solve(exercise, scheme);
      return values && {
        ratio: errorNorms(values, reference).l1 / errorNorms(rival, reference).l1,
        overshoot: overshoot(values) - overshoot(rival),
      };
    };
  });
}

/** What a blow-up counts for: as much as an error e² times TENO6-opt's. */
const BLOW_UP = 2;

/**
 * The logarithm of the error ratio, but for penalties: a loss to TENO6-opt counts four times, and
 * each percent of extra overshoot, after the first half, counts like 20% more error.
 */
export function costOf(outcome: Outcome | undefined): number {
  if (!outcome) return BLOW_UP;
  const { ratio, overshoot } = outcome;
  const cost = Math.log(ratio) * (ratio > 1 ? 4 : 1) + 20 * Math.max(0, overshoot - 0.005);
  return Math.min(cost, BLOW_UP);
}

/** The geometric mean of the error ratios, with the penalties of `costOf`. TENO6-opt scores 1. */
export function solverScore(trials: readonly Trial[], scheme: Batch): number {
  const total = trials.reduce((sum, trial) => sum + costOf(trial(scheme)), 0);
  return Math.exp(total / Math.max(1, trials.length));
}
