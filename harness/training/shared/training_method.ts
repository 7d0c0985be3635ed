import type { Layer } from "../../../schemes/network/layers.ts";
import type { Recipe } from "../record.ts";
import type { Validation } from "./epoch.ts";
import type { Learner } from "./learner.ts";

/**
 * Trains one network on data that are already prepared. Each function depends only on the seed,
 * the recipe and its arguments, so that training can resume after any epoch.
 */
export interface Trainer {
  /** Returns the mean training loss. */
  runEpoch(learner: Learner, epoch: number, rate: number): number;
  validate(learner: Learner): Validation;
  /** The learner's network as its scheme reads it. */
  exportLayers(learner: Learner): Layer[];
  /** The solver score of exported layers; lower is better. Without it the last epoch is kept. */
  score?(layers: readonly Layer[]): number;
  /** Up to this epoch the network is too rough to be worth a score. Default: the middle one. */
  readonly lastUnscored?: number;
}

/** A recipe's numbers, and the code that follows them. */
export interface TrainingMethod {
  readonly recipe: Recipe;
  createLearner(layers: readonly Layer[]): Learner;
  prepare(seed: number, recipe: Recipe): Trainer;
}
