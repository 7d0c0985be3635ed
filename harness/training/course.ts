import type { Layer } from "../../schemes/network/layers.ts";
import type { Learner } from "./brain_network.ts";
import type { Validation } from "./epoch.ts";
import type { Recipe } from "./record.ts";

/**
 * What one network is taught. Each method depends only on the seed, the recipe and its arguments,
 * so that training can resume after any epoch.
 */
export interface Course {
  /** Returns the mean training loss. */
  teach(learner: Learner, epoch: number, rate: number): number;
  validate(learner: Learner): Validation;
  /** The learner's network as its scheme reads it. */
  shipped(learner: Learner): Layer[];
  /** The score in the solver, lower being better. Without it the last epoch is shipped. */
  judge?(shipped: readonly Layer[]): number;
}

/** A recipe, and how to set up its course. */
export interface Syllabus {
  readonly recipe: Recipe;
  createLearner(layers: readonly Layer[]): Learner;
  prepare(seed: number, recipe: Recipe): Course;
}
