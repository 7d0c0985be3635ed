import {
  brainActivation,
  brainLayers,
  cutOf,
  isObject,
  type Json,
  lookupOrder,
  type SavedLayer,
  torchLayers,
} from "./saved_layers.ts";

/** One affine map of a network: `weights[neuron][input]`. */
export interface Layer {
  readonly weights: readonly (readonly number[])[];
  readonly biases: readonly number[];
}

/** The version of the `shockbench` entry that `train` adds to brain.js's JSON. */
export const WEIGHTS_VERSION = 1;

const MAX_WIDTH = 1024;
const MAX_DEPTH = 16;

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\ufeff/, ""));
  } catch (error) {
    // Python's json module writes these bare words, which JSON does not have.
    const word = /[\s,[:]-?(NaN|Infinity)\b/.exec(text)?.[1];
    if (word) throw new Error(`it holds ${word}; train again, or take an earlier checkpoint`);
    throw new Error(
      `it is not JSON (${(error as Error).message}); save the network as JSON or safetensors`,
    );
  }
}

function numbers(value: unknown, length: number, what: string): number[] {
  if (!Array.isArray(value) || value.length !== length) {
    const found = Array.isArray(value) ? value.length : "no list";
    throw new Error(`${what}: expected ${length} numbers, found ${found}`);
  }
  const bad = value.findIndex((x) => typeof x !== "number" || !Number.isFinite(Math.fround(x)));
  if (bad >= 0) {
    const hint = value[bad] === null ? " (how JSON stores a NaN)" : "";
    throw new Error(
      `${what}: entry ${bad} is ${JSON.stringify(value[bad])}${hint}, not a finite 32-bit number`,
    );
  }
  return value.map(Math.fround);
}

export function parseNetwork(text: string): Json {
  const parsed = parseJson(text), network = isObject(parsed) ? parsed : {};
  const version = isObject(network.shockbench) ? network.shockbench.version : WEIGHTS_VERSION;
  if (version === WEIGHTS_VERSION) return network;
  throw new Error(
    `its format version is ${JSON.stringify(version)}, not ${WEIGHTS_VERSION}; update shockbench`,
  );
}

/** Layers whose shapes fit together, in 32-bit numbers. */
export function checkedLayers(saved: readonly SavedLayer[], inputs?: number): Layer[] {
  if (saved.length === 0 || saved.length > MAX_DEPTH) {
    throw new Error(
      `it has ${saved.length} layers; give brain.js's toJSON() or a PyTorch state_dict, as JSON ` +
        `or safetensors, with 1 to ${MAX_DEPTH} layers`,
    );
  }
  let width = inputs;
  return saved.map(({ name, weights, biases }) => {
    if (!Array.isArray(weights) || weights.length === 0 || weights.length > MAX_WIDTH) {
      throw new Error(`${name}: expected weights for 1 to ${MAX_WIDTH} neurons`);
    }
    width ??= Math.min(weights[0]?.length || 1, MAX_WIDTH);
    const rows = weights.map((row, k) => numbers(row, width!, `${name}, weights of neuron ${k}`));
    width = rows.length;
    return { weights: rows, biases: numbers(biases, width, `${name}, biases`) };
  });
}

/** With the inputs and outputs that brain.js knows by name in the order of their numbers, or as named. */
export function inLookupOrder(
  network: Json,
  [first, ...rest]: readonly Layer[],
  inputs?: readonly string[],
  outputs?: readonly string[],
): Layer[] {
  const inputOrder = lookupOrder(network, "inputLookup", first.weights[0].length, inputs);
  const reordered = first.weights.map((row) => inputOrder.map((k) => row[k]));
  const layers = [{ ...first, weights: reordered }, ...rest], { weights, biases } = layers.pop()!;
  const order = lookupOrder(network, "outputLookup", biases.length, outputs);
  return [...layers, {
    weights: order.map((k) => weights[k]),
    biases: order.map((k) => biases[k]),
  }];
}

/**
 * Reads a ReLU network with `inputs` inputs and four outputs, saved by brain.js or as a PyTorch
 * `state_dict`. In the result, an output above 0 drops its candidate.
 */
export function parseLayers(text: string, inputs: number): Layer[] {
  const network = parseNetwork(text), isBrain = Array.isArray(network.layers);
  const saved = isBrain
    ? brainLayers(network, network.layers as unknown[])
    : torchLayers(network, inputs, 4);
  const activation = (isBrain ? brainActivation(network) : network.activation) ?? "relu";
  if (`${activation}`.toLowerCase() !== "relu") {
    throw new Error(`its activation is ${activation}; train it with activation "relu"`);
  }
  const checked = checkedLayers(saved, inputs), width = checked.at(-1)!.biases.length;
  if (width !== 4) throw new Error(`it has ${width} outputs; it needs 4, one for each candidate`);
  const layers = inLookupOrder(network, checked), { weights, biases } = layers.pop()!;
  const cut = cutOf(network);
  return [...layers, { weights, biases: biases.map((bias) => Math.fround(bias - cut)) }];
}
