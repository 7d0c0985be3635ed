// A selection is a step function of the weights, so the solver's error has no gradient. Its mean
// over random changes of the weights has one, which pairs of opposite changes estimate.
import type { Layer } from "../../../schemes/network/layers.ts";
import type { Learner } from "./learner.ts";
import type { Random } from "./random.ts";

/** The cost of a network on one problem. */
export type Cost = (layers: readonly Layer[]) => number;

export interface EvolutionSettings {
  readonly steps: number;
  readonly pairsPerStep: number;
  /** The standard deviation of the change to each weight. */
  readonly spread: number;
  readonly rate: number;
  /** No pair counts for a larger difference of cost than this. */
  readonly clip: number;
}

/** `change` is in the learner's order: each neuron's weights, then its bias. */
function moved(layers: readonly Layer[], change: Float64Array, factor: number): Layer[] {
  let at = 0;
  return layers.map(({ weights, biases }) => {
    const rows = weights.map((row, k) => [...row, biases[k]].map((w) => w + factor * change[at++]));
    return { weights: rows.map((row) => row.slice(0, -1)), biases: rows.map((row) => row.at(-1)!) };
  });
}

/** Lowers the mean of the costs that `nextCost` draws, with the learner's Adam. */
export function evolve(
  learner: Learner,
  nextCost: () => Cost,
  { steps, pairsPerStep, spread, rate, clip }: EvolutionSettings,
  random: Random,
): void {
  const change = new Float64Array(learner.parameterCount);
  for (let step = 0; step < steps; step++) {
    const { layers } = learner;
    for (let pair = 0; pair < pairsPerStep; pair++) {
      for (let k = 0; k < change.length; k++) change[k] = random.normal();
      const cost = nextCost();
      const gain = cost(moved(layers, change, -spread)) - cost(moved(layers, change, spread));
      learner.addDirection(change, Math.max(-clip, Math.min(clip, gain)));
    }
    learner.update(rate, pairsPerStep);
  }
}
