import { activationLoop } from "./activation_loop.ts";
import { type Activation, ACTIVATIONS } from "./activations.ts";
import { affineMaps } from "./affine.ts";
import type { Layer } from "./layers.ts";

export interface ActivatedLayer extends Layer {
  /** Default: ReLU, but nothing after the last layer. */
  readonly activation?: Activation;
  /** The last layer's outputs are shifted so that the greatest is 0, activated, and scaled to sum to 1. */
  readonly normalised?: boolean;
}

/** A network as a function from its inputs to its outputs. */
export type Network = (inputs: ArrayLike<number>) => number[];

/** What follows a layer's sums. ReLU is left to the kernel. */
function activator({ biases: { length }, activation, normalised }: ActivatedLayer) {
  if (activation === ACTIVATIONS.relu || activation === ACTIVATIONS.identity) return undefined;
  const activate = activationLoop(activation!);
  if (!normalised) return (x: Float32Array) => activate(x, length);
  return (x: Float32Array) => {
    let greatest = x[0], sum = 0;
    for (let k = 1; k < length; k++) if (x[k] > greatest) greatest = x[k];
    for (let k = 0; k < length; k++) x[k] -= greatest;
    activate(x, length);
    for (let k = 0; k < length; k++) sum = Math.fround(sum + x[k]);
    for (let k = 0; k < length; k++) x[k] /= sum;
  };
}

/**
 * A dense network in 32-bit floats: the inputs are rounded, and each neuron adds its products to its
 * bias in order. The compiler finds the layers on the function, and gives the same bits in C.
 */
export function denseFunction(given: readonly ActivatedLayer[]): Network {
  const layers = given.map((layer, k) => ({
    ...layer,
    biases: layer.biases.map((bias) => Math.fround(bias) + 0),
    activation: layer.activation ?? ACTIVATIONS[k + 1 < given.length ? "relu" : "identity"],
  }));
  const { x, apply } = affineMaps(layers), activators = layers.map(activator);
  const relu = layers.map(({ activation }) => activation === ACTIVATIONS.relu);
  const inputCount = layers[0].weights[0].length, outputCount = layers.at(-1)!.biases.length;
  const network: Network = (inputs) => {
    if (inputs?.length !== inputCount) {
      const found = inputs?.length ?? "no list";
      throw new Error(`the network takes a list of ${inputCount} inputs, and was given ${found}`);
    }
    for (let k = 0; k < inputCount; k++) x[k] = inputs[k];
    for (let k = 0; k < layers.length; k++) {
      apply(k, relu[k]);
      activators[k]?.(x);
    }
    const outputs: number[] = [];
    for (let k = 0; k < outputCount; k++) outputs.push(x[k]);
    return outputs;
  };
  return Object.assign(network, { [Symbol.for("shockbench.layers")]: layers });
}
