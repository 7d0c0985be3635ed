import { Agreement, type Score } from "../../measures/agreement.ts";
import type { Learner } from "./learner.ts";
import type { Random } from "./random.ts";

/** The network's input, and the candidates that it should drop. */
export interface Sample {
  readonly input: Float32Array;
  readonly dropped: number;
}

/** Sets the four outputs to aim for, given the logits, and returns the loss. */
export type Objective<S> = (sample: S, logits: Float64Array, target: Float32Array) => number;

const softplus = (x: number) => Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));

/** Binary cross-entropy, as a mean over the candidates. */
export const crossEntropy: Objective<Sample> = ({ dropped }, logits, target) => {
  let loss = 0;
  for (let k = 0; k < 4; k++) {
    target[k] = dropped >> k & 1;
    loss += softplus(target[k] ? -logits[k] : logits[k]);
  }
  return loss / 4;
};

/** One shuffled pass in mini-batches. Returns the mean loss. */
export function trainEpoch<S extends Sample>(
  learner: Learner,
  samples: readonly S[],
  objective: Objective<S>,
  { rate, batchSize }: { rate: number; batchSize: number },
  random: Random,
): number {
  const target = new Float32Array(4);
  let loss = 0;
  random.shuffled(samples).forEach((sample, k) => {
    learner.runInput(sample.input);
    loss += objective(sample, learner.logits, target);
    learner.calculateDeltas(target);
    learner.adjustWeights();
    const inBatch = k % batchSize + 1;
    if (inBatch === batchSize || k === samples.length - 1) learner.update(rate, inBatch);
  });
  return loss / samples.length;
}

export interface Validation {
  readonly loss: number;
  readonly exactMatch: number;
  /** One for each candidate stencil. */
  readonly stencils: Score[];
}

export function validate<S extends Sample>(
  learner: Learner,
  samples: readonly S[],
  objective: Objective<S>,
): Validation {
  const target = new Float32Array(4), agreement = new Agreement(4), { logits } = learner;
  let loss = 0;
  for (const sample of samples) {
    learner.runInput(sample.input);
    loss += objective(sample, logits, target);
    agreement.add(
      logits.reduce((mask, logit, k) => logit > 0 ? mask | 1 << k : mask, 0),
      sample.dropped,
    );
  }
  return {
    loss: loss / samples.length,
    exactMatch: agreement.exactMatch,
    stencils: agreement.scores,
  };
}
