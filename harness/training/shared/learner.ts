import brain from "brain.js";
import type { Layer } from "../../../schemes/network/layers.ts";
import type { Random } from "./random.ts";

/** All that training needs to go on to the same bits. */
export interface LearnerState {
  readonly layers: Layer[];
  readonly mean: number[];
  readonly variance: number[];
  readonly updates: number;
}

interface Rules {
  readonly learnsBiases: boolean;
  /** Amends the weights of the first layer, neuron by neuron, after each step. */
  readonly constrain?: (neurons: readonly Float32Array[]) => void;
}

/** He initialisation: with brain.js's own, half of the ReLU units start dead. */
export const randomLayers = (sizes: readonly number[], random: Random): Layer[] =>
  sizes.slice(1).map((width, k) => ({
    weights: Array.from(
      { length: width },
      () => Array.from({ length: sizes[k] }, () => random.normal() * Math.sqrt(2 / sizes[k])),
    ),
    biases: new Array(width).fill(0),
  }));

/**
 * brain.js's network, which makes the forward and backward passes, with what the paper's recipe
 * needs and brain.js lacks: a sigmoid on the last layer alone, and one Adam step per mini-batch.
 * With that sigmoid, brain.js's deltas are the gradient of the cross-entropy.
 */
export class Learner extends brain.NeuralNetwork<Float32Array, Float32Array> {
  readonly logits: Float64Array;
  readonly #gradient: Float64Array;
  readonly #mean: Float64Array;
  readonly #variance: Float64Array;
  #updates = 0;

  constructor(layers: readonly Layer[], private readonly rules: Rules = { learnsBiases: true }) {
    const widths = layers.map(({ biases }) => biases.length);
    super({
      activation: "relu",
      inputSize: layers[0].weights[0].length,
      hiddenLayers: widths.slice(0, -1),
      outputSize: widths.at(-1),
    });
    this.initialize();
    this.#setLayers(layers);
    const count = widths.reduce((sum, width, k) => sum + width * (this.sizes[k] + 1), 0);
    this.logits = new Float64Array(widths.at(-1)!);
    this.#gradient = new Float64Array(count);
    this.#mean = new Float64Array(count);
    this.#variance = new Float64Array(count);
  }

  override _runInputRelu(input: Float32Array): Float32Array {
    const output = super._runInputRelu(input);
    const last = this.outputLayer, hidden = this.outputs[last - 1];
    for (let node = 0; node < output.length; node++) {
      const weights = this.weights[last][node];
      let logit = this.biases[last][node];
      for (let k = 0; k < hidden.length; k++) logit += weights[k] * hidden[k];
      this.logits[node] = logit;
      // An output of exactly zero would pass for a dead ReLU and get no gradient.
      output[node] = 1 / (1 + Math.exp(-Math.max(logit, -80)));
    }
    return output;
  }

  /** Adds the latest sample to the mini-batch; `update` moves the weights. */
  override adjustWeights(): void {
    const gradient = this.#gradient;
    for (let layer = 1, at = 0; layer <= this.outputLayer; layer++) {
      const incoming = this.outputs[layer - 1],
        deltas = this.deltas[layer],
        count = incoming.length;
      for (let node = 0; node < deltas.length; node++, at += count + 1) {
        const delta = deltas[node];
        if (delta === 0) continue;
        for (let k = 0; k < count; k++) gradient[at + k] += delta * incoming[k];
        if (this.rules.learnsBiases) gradient[at + count] += delta;
      }
    }
  }

  get parameterCount(): number {
    return this.#gradient.length;
  }

  /** Adds `weight` times a direction, one number for each parameter, to the mini-batch. */
  addDirection(direction: Float64Array, weight: number): void {
    for (let k = 0; k < direction.length; k++) this.#gradient[k] += weight * direction[k];
  }

  /** Clears Adam's moments, before gradients of another kind. */
  restartAdam(): void {
    this.#mean.fill(0);
    this.#variance.fill(0);
    this.#updates = 0;
  }

  update(rate: number, samples: number): void {
    const { beta1, beta2, epsilon } = this.trainOpts, updates = ++this.#updates;
    const meanScale = rate / (1 - beta1 ** updates), varianceScale = 1 / (1 - beta2 ** updates);
    let at = 0;
    const nextStep = () => {
      const gradient = this.#gradient[at] / samples;
      const mean = this.#mean[at] = beta1 * this.#mean[at] + (1 - beta1) * gradient;
      const variance = this.#variance[at] = beta2 * this.#variance[at] +
        (1 - beta2) * gradient * gradient;
      at++;
      return meanScale * mean / (Math.sqrt(variance * varianceScale) + epsilon);
    };
    for (let layer = 1; layer <= this.outputLayer; layer++) {
      this.weights[layer].forEach((weights, node) => {
        for (let k = 0; k < weights.length; k++) weights[k] += nextStep();
        this.biases[layer][node] += nextStep();
      });
    }
    this.#gradient.fill(0);
    this.rules.constrain?.(this.weights[1]);
  }

  get layers(): Layer[] {
    return this.sizes.slice(1).map((_, k) => ({
      weights: this.weights[k + 1].map((row) => [...row]),
      biases: [...this.biases[k + 1]],
    }));
  }

  get state(): LearnerState {
    const { layers } = this;
    return { layers, mean: [...this.#mean], variance: [...this.#variance], updates: this.#updates };
  }

  set state({ layers, mean, variance, updates }: LearnerState) {
    this.#setLayers(layers);
    this.#mean.set(mean);
    this.#variance.set(variance);
    this.#updates = updates;
  }

  #setLayers(layers: readonly Layer[]): void {
    layers.forEach(({ weights, biases }, k) => {
      weights.forEach((row, node) => this.weights[k + 1][node].set(row));
      this.biases[k + 1].set(biases);
    });
  }
}
