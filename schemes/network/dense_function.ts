import { type Activation, ACTIVATIONS, SINGLES } from "./activations.ts";
import type { Layer } from "./layers.ts";

export interface ActivatedLayer extends Layer {
  /** Default: ReLU, but nothing after the last layer. */
  readonly activation?: Activation;
  /** The last layer's outputs are shifted so that the greatest is 0, activated, and scaled to sum to 1. */
  readonly normalised?: boolean;
}

/** A network as a function from its inputs to its outputs. */
export type Network = (inputs: ArrayLike<number>) => number[];

/** Neurons that are summed together, since one sum alone waits for each addition. */
const TILE = 4;

/** One layer: it replaces its inputs in `x`, which has room for whole tiles. */
function affineMap({ weights, biases }: Layer) {
  const inputs = weights[0].length, width = TILE * Math.ceil(biases.length / TILE);
  const packed = new Float32Array(width * inputs), start = new Float32Array(width);
  start.set(biases);
  weights.forEach((row, neuron) => {
    const first = (neuron - neuron % TILE) * inputs + neuron % TILE;
    for (let input = 0; input < inputs; input++) packed[first + TILE * input] = row[input];
  });
  const places = new Int32Array(inputs), values = new Float32Array(inputs);
  return (x: Float32Array) => {
    // Adding a zero changes no sum, since none is -0; and ReLU gives many zeros.
    let count = 0;
    for (let input = 0; input < inputs; input++) {
      places[count] = TILE * input;
      values[count] = x[input];
      count += +(x[input] !== 0);
    }
    for (let n = 0; n < width; n += TILE) {
      let a = start[n], b = start[n + 1], c = start[n + 2], d = start[n + 3];
      for (let k = 0, tile = n * inputs; k < count; k++) {
        const at = tile + places[k], value = values[k];
        a = Math.fround(a + Math.fround(packed[at] * value));
        b = Math.fround(b + Math.fround(packed[at + 1] * value));
        c = Math.fround(c + Math.fround(packed[at + 2] * value));
        d = Math.fround(d + Math.fround(packed[at + 3] * value));
      }
      x[n] = a;
      x[n + 1] = b;
      x[n + 2] = c;
      x[n + 3] = d;
    }
  };
}

function activator({ biases: { length }, activation, normalised }: ActivatedLayer) {
  const activate = activation!(SINGLES);
  return (x: Float32Array) => {
    if (normalised) {
      let greatest = x[0], sum = 0;
      for (let k = 1; k < length; k++) if (x[k] > greatest) greatest = x[k];
      for (let k = 0; k < length; k++) x[k] = activate(Math.fround(x[k] - greatest));
      for (let k = 0; k < length; k++) sum = Math.fround(sum + x[k]);
      for (let k = 0; k < length; k++) x[k] /= sum;
    } else if (activation === ACTIVATIONS.relu) {
      for (let k = 0; k < length; k++) x[k] = x[k] < 0 ? 0 : x[k];
    } else for (let k = 0; k < length; k++) x[k] = activate(x[k]);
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
  const maps = layers.map(affineMap), activators = layers.map(activator);
  const inputCount = layers[0].weights[0].length, outputCount = layers.at(-1)!.biases.length;
  const x = new Float32Array(
    Math.max(inputCount, ...layers.map(({ biases }) => biases.length + TILE)),
  );
  const network: Network = (inputs) => {
    if (inputs?.length !== inputCount) {
      const found = inputs?.length ?? "no list";
      throw new Error(`the network takes a list of ${inputCount} inputs, and was given ${found}`);
    }
    for (let k = 0; k < inputCount; k++) x[k] = inputs[k];
    for (let k = 0; k < maps.length; k++) {
      maps[k](x);
      activators[k](x);
    }
    const outputs: number[] = [];
    for (let k = 0; k < outputCount; k++) outputs.push(x[k]);
    return outputs;
  };
  return Object.assign(network, { [Symbol.for("shockbench.layers")]: layers });
}
