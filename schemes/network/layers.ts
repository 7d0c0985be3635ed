import { brainLayers, cutOf, isObject, lookupOrder, torchLayers } from "./saved_layers.ts";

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
    throw new Error(`it is not JSON (${(error as Error).message}); save the network as JSON`);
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

/**
 * Reads a ReLU network with `inputs` inputs and four outputs, saved by brain.js or as a PyTorch
 * `state_dict`. In the result, an output above 0 drops its candidate.
 */
export function parseLayers(text: string, inputs: number): Layer[] {
  const parsed = parseJson(text), network = isObject(parsed) ? parsed : {};
  const version = isObject(network.shockbench) ? network.shockbench.version : WEIGHTS_VERSION;
  if (version !== WEIGHTS_VERSION) {
    throw new Error(
      `its format version is ${JSON.stringify(version)}, not ${WEIGHTS_VERSION}; update shockbench`,
    );
  }
  const raw = Array.isArray(network.layers)
    ? brainLayers(network, network.layers)
    : torchLayers(network, inputs);
  if (raw.length === 0 || raw.length > MAX_DEPTH) {
    throw new Error(
      `it has ${raw.length} layers; give brain.js's toJSON() or a PyTorch state_dict as JSON, ` +
        `with 1 to ${MAX_DEPTH} layers`,
    );
  }
  let width = inputs;
  const layers = raw.map(({ name, weights, biases }) => {
    if (!Array.isArray(weights) || weights.length === 0 || weights.length > MAX_WIDTH) {
      throw new Error(`${name}: expected weights for 1 to ${MAX_WIDTH} neurons`);
    }
    const rows = weights.map((row, k) => numbers(row, width, `${name}, weights of neuron ${k}`));
    width = rows.length;
    return { weights: rows, biases: numbers(biases, width, `${name}, biases`) };
  });
  if (width !== 4) throw new Error(`it has ${width} outputs; it needs 4, one for each candidate`);
  const inputOrder = lookupOrder(network, "inputLookup", inputs);
  layers[0].weights = layers[0].weights.map((row) => inputOrder.map((k) => row[k]));
  const { weights, biases } = layers.pop()!, cut = cutOf(network);
  const outputOrder = lookupOrder(network, "outputLookup", width);
  return [...layers, {
    weights: outputOrder.map((k) => weights[k]),
    biases: outputOrder.map((k) => Math.fround(biases[k] - cut)),
  }];
}
