// A user's saved network as a function.
import { type Activation, ACTIVATIONS, decay, leakyRelu } from "./activations.ts";
import { type ActivatedLayer, denseFunction, type Network } from "./dense_function.ts";
import { checkedLayers, inLookupOrder, parseNetwork } from "./layers.ts";
import { isSafetensors, readSafetensors } from "./safetensors.ts";
import { brainActivation, brainLayers, isObject, type Json, torchLayers } from "./saved_layers.ts";

/** What a saved network does not say of itself. */
export interface NetworkOptions {
  /**
   * After each layer but the last: one name, or one for each. The names are `relu`, `leaky-relu`,
   * `leaky-relu:SLOPE`, `elu`, `sigmoid`, `tanh`, `silu`, `gelu`, `gelu-tanh`, `softplus` and
   * `identity`. It is needed unless the file states it, as brain.js's do.
   */
  readonly activation?: string | readonly string[];
  /** After the last layer: one of those, or `softmax`. Default: none, but for brain.js its own. */
  readonly output?: string;
  /** How many inputs it must have. For brain.js trained on objects: their names, in your order. */
  readonly inputs?: number | readonly string[];
  /** The same for its outputs. */
  readonly outputs?: number | readonly string[];
}

const OPTIONS = ["activation", "output", "inputs", "outputs"];

/** PyTorch's `LeakyReLU` and `leaky_relu` are ours too. */
const plainName = (name: unknown) =>
  `${name}`.toLowerCase().replace(/^[^:]*/, (head) => head.replace(/[-_ ]/g, ""))
    .replace(/^swish$/, "silu").replace(/^linear$/, "identity").replace(/:0\.01$/, "");

function activationOf(name: string): Activation {
  const known = Object.keys(ACTIVATIONS).find((key) => plainName(key) === plainName(name));
  const slope = Number(/^leakyrelu:(\S+)$/.exec(plainName(name))?.[1]);
  if (known) return ACTIVATIONS[known];
  if (Number.isFinite(slope)) return leakyRelu(slope);
  throw new Error(
    `the activation ${name} is unknown; choose from ${Object.keys(ACTIVATIONS).join(", ")}, ` +
      "and for the output also softmax",
  );
}

function hiddenActivations(count: number, stated: unknown, given: NetworkOptions["activation"]) {
  const forEach = (names: unknown) =>
    Array.isArray(names) ? names as string[] : new Array<string>(count).fill(`${names}`);
  if (count > 0 && stated === undefined && given === undefined) {
    throw new Error(
      'the file does not say what its activation is; give it, as in denseNetwork(weights, { activation: "tanh" })',
    );
  }
  const names = forEach(given ?? stated);
  if (names.length !== count) {
    throw new Error(`it has ${count} hidden layers, and ${names.length} activations are given`);
  }
  if (stated !== undefined && `${forEach(stated).map(plainName)}` !== `${names.map(plainName)}`) {
    throw new Error(`it was saved with the activation ${stated}, and ${given} is asked for`);
  }
  return names.map(activationOf);
}

function activatedLayers(network: Json, options: NetworkOptions): ActivatedLayer[] {
  const ends = [options.inputs, options.outputs];
  const [inputs, outputs] = ends.map((end) => typeof end === "object" ? end.length : end);
  const isBrain = Array.isArray(network.layers);
  const saved = isBrain
    ? brainLayers(network, network.layers as unknown[])
    : torchLayers(network, inputs, outputs).map((layer) => (
      // A layer made with bias=False.
      { ...layer, biases: layer.biases ?? [layer.weights].flat().map(() => 0) }
    ));
  const checked = checkedLayers(saved, inputs), width = checked.at(-1)!.biases.length;
  if (width !== (outputs ?? width)) throw new Error(`it has ${width} outputs; it needs ${outputs}`);
  const names = ends.map((end) => typeof end === "object" ? end : undefined);
  const layers = inLookupOrder(network, checked, ...names);

  const stated = isBrain ? brainActivation(network) : network.activation;
  const hidden = hiddenActivations(layers.length - 1, stated, options.activation);
  const output = options.output ?? (isBrain && stated ? `${stated}` : "identity");
  const last = plainName(output) === "softmax"
    ? { activation: decay, normalised: true }
    : { activation: activationOf(output) };
  return layers.map((layer, k) => ({ ...layer, ...hidden[k] ? { activation: hidden[k] } : last }));
}

/** A scheme is created several times for each run, and a large file takes a while to read. */
let latest: { saved: string; options: string; network: Network }[] = [];
const KEPT = 4;

/**
 * Turns a saved dense network into a function from a list of inputs to a list of outputs. It works
 * in 32-bit floats, and the engine compiles it along with the scheme that calls it.
 *
 * ```ts ignore
 * parameters: { weights: new URL("./mine.safetensors", import.meta.url) },
 * create: ({ weights }) => {
 *   const network = denseNetwork(weights, { activation: "tanh", output: "softmax" });
 *   return (f, i) => { const [w0, w1] = network([…]); … };
 * },
 * ```
 *
 * @param saved A file parameter as `create` gets it, or a file's bytes, or parsed JSON: brain.js's
 * `toJSON()`, a PyTorch `state_dict` as JSON, or safetensors.
 */
export function denseNetwork(
  saved: string | Uint8Array | object,
  options: NetworkOptions = {},
): Network {
  const unknown = Object.keys(options).find((key) => !OPTIONS.includes(key));
  if (unknown) throw new Error(`denseNetwork has no option ${unknown}, but ${OPTIONS.join(", ")}`);
  const build = (network: Json) => denseFunction(activatedLayers(network, options));
  if (saved instanceof Uint8Array) {
    return build(
      isSafetensors(saved) ? readSafetensors(saved) : parseNetwork(new TextDecoder().decode(saved)),
    );
  }
  if (saved instanceof URL || typeof saved !== "string" && !isObject(saved)) {
    throw new Error(`denseNetwork got ${saved}; give it a file parameter, as create gets it`);
  }
  if (typeof saved !== "string") return build(parseNetwork(JSON.stringify(saved)));
  const key = JSON.stringify(options);
  const entry = latest.find((one) => one.options === key && one.saved === saved) ??
    { saved, options: key, network: build(parseNetwork(saved)) };
  latest = [entry, ...latest.filter((one) => one !== entry)].slice(0, KEPT);
  return entry.network;
}
