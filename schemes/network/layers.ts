/** One affine map of a network: `weights[neuron][input]`. */
export interface Layer {
  readonly weights: readonly (readonly number[])[];
  readonly biases: readonly number[];
}

/** The version of the `shockbench` entry that `train` adds to brain.js's JSON. */
export const WEIGHTS_VERSION = 1;

const MAX_WIDTH = 1024;
const MAX_DEPTH = 16;

type Json = Record<string, unknown>;
type RawLayer = { name: string; weights: unknown; biases: unknown };

const isObject = (value: unknown): value is Json =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    // Python's json module writes these bare words, which JSON does not have.
    const word = /[\s,[:]-?(NaN|Infinity)\b/.exec(text)?.[1];
    if (word) throw new Error(`it holds ${word}; train again, or take an earlier checkpoint`);
    throw new Error(`it is not JSON (${(error as Error).message}); save the network as JSON`);
  }
}

function brainLayers(network: Json, layers: unknown[]): RawLayer[] {
  const version = isObject(network.shockbench) ? network.shockbench.version : WEIGHTS_VERSION;
  if (version !== WEIGHTS_VERSION) {
    throw new Error(`its format version is ${version}, not ${WEIGHTS_VERSION}; update shockbench`);
  }
  const activation = isObject(network.trainOpts) ? network.trainOpts.activation : "relu";
  if (activation !== "relu") {
    throw new Error(`its activation is ${activation}; train it with activation "relu"`);
  }
  // brain.js lists the input as a layer without weights.
  return layers.slice(1).map((layer, k) => {
    const { weights, biases } = isObject(layer) ? layer : {} as Json;
    return { name: `layer ${k + 1}`, weights, biases };
  });
}

function torchLayers(stateDict: Json): RawLayer[] {
  return Object.keys(stateDict).filter((key) => key.endsWith(".weight")).map((key) => {
    const name = key.slice(0, -".weight".length);
    return { name, weights: stateDict[key], biases: stateDict[`${name}.bias`] };
  });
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
 * `state_dict` with its layers in order.
 */
export function parseLayers(text: string, inputs: number): Layer[] {
  const network = parseJson(text);
  const raw = !isObject(network)
    ? []
    : Array.isArray(network.layers)
    ? brainLayers(network, network.layers)
    : torchLayers(network);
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
  return layers;
}
