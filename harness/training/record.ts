import * as v from "valibot";
import { finite, StoredFormat } from "../io/stored.ts";

const count = v.pipe(v.number(), v.integer(), v.minValue(0));
const share = v.nullable(finite);

export const recipeSchema = v.object({
  name: v.string(),
  /** The widths of the layers, inputs first. */
  sizes: v.array(count),
  samples: count,
  epochs: count,
  batchSize: count,
  /** Adam's rate at the start. */
  rate: finite,
  /** The rate is halved after each of these epochs. */
  halvings: v.array(count),
});

export const epochSchema = v.object({
  /** Counted from 1. */
  epoch: count,
  trainingLoss: finite,
  validationLoss: finite,
  /** The score on problems in the solver, where they were run. Lower is better. */
  solverScore: v.optional(finite),
});

/** Agreement with the validation labels. "Dropped" is the positive class; null stands for 0/0. */
export const agreementEntries = {
  exactMatch: finite,
  stencils: v.array(v.object({ precision: share, recall: share, f1: share })),
};

const recordSchema = v.object({
  model: v.string(),
  seed: count,
  recipe: recipeSchema,
  weightsSha256: v.string(),
  /** The epoch that the weights and their agreement come from. */
  chosenEpoch: count,
  ...agreementEntries,
  history: v.array(epochSchema),
});

export type Recipe = v.InferOutput<typeof recipeSchema>;
export type EpochRecord = v.InferOutput<typeof epochSchema>;
export type TrainingRecord = v.InferOutput<typeof recordSchema>;

/** How a weights file was made. */
export const TRAINING_RECORD = new StoredFormat<TrainingRecord>("training-record", 1, recordSchema);

/** X.record.json or X.checkpoint.json, for the weights file X.json. */
export const besideWeights = (weights: string, kind: "record" | "checkpoint"): string =>
  `${weights.replace(/\.json$/i, "")}.${kind}.json`;
