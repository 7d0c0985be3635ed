// Finds the layers in the JSON that brain.js and PyTorch users save, or says why it cannot.

export type Json = Record<string, unknown>;
export type SavedLayer = { name: string; weights: unknown; biases: unknown };

export const isObject = (value: unknown): value is Json =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const stemOf = (name: string) => name.replace(/\d+/g, "");
const byNumber = new Intl.Collator("en", { numeric: true }).compare;

function refuseOtherKeys(keys: string[], known: RegExp, where: string): void {
  const others = keys.filter((key) => !known.test(key)).sort();
  if (others.length === 0) return;
  throw new Error(
    `${where} holds ${
      others.slice(0, 3).join(", ")
    }, which a plain dense network lacks; fold any ` +
      "normalisation into the linear layers, and save only their weights and biases",
  );
}

const BRAIN_KEYS =
  /^(shockbench|type|sizes|layers|(in|out)putLookup(Length)?|options|trainOpts|activation)$/;

/** Undefined for a bare list of layers. Where brain.js's own file names none, it runs sigmoids. */
export function brainActivation(network: Json): unknown {
  const setting = (name: string) =>
    [network.trainOpts, network.options, network].filter(isObject)
      .find((settings) => settings[name] !== undefined)?.[name];
  const name = setting("activation") ?? (network.type || network.trainOpts ? "sigmoid" : undefined);
  return name === "leaky-relu" ? `${name}:${setting("leakyReluAlpha") ?? 0.01}` : name;
}

export function brainLayers(network: Json, layers: unknown[]): SavedLayer[] {
  if ((network.type ?? "NeuralNetwork") !== "NeuralNetwork") {
    throw new Error(`its type is ${network.type}; give a NeuralNetwork of brain.js`);
  }
  // Text is a note; anything else may be a scaling that the network needs.
  const keys = Object.keys(network).filter((key) => typeof network[key] !== "string");
  refuseOtherKeys(keys, BRAIN_KEYS, "it");
  const [input, ...rest] = layers.map((layer) => isObject(layer) ? layer : {});
  if (Array.isArray(input?.weights) && input.weights.length > 0) {
    throw new Error("its first layer has weights; list the input first, as {}, as brain.js does");
  }
  return rest.map((layer, k) => {
    refuseOtherKeys(Object.keys(layer), /^(weights|biases)$/, `layer ${k + 1}`);
    return { name: `layer ${k + 1}`, weights: layer.weights, biases: layer.biases };
  });
}

/** The output above which a candidate is dropped. Stock brain.js fits outputs to 0 and 1. */
export function cutOf(network: Json): number {
  if (network.shockbench || !(network.trainOpts || network.options || network.type)) return 0;
  const cut = (isObject(network.options) ? network.options.binaryThresh : undefined) ?? 0.5;
  if (typeof cut === "number" && cut >= 0 && Number.isFinite(Math.fround(cut))) return cut;
  throw new Error(`its binaryThresh is ${JSON.stringify(cut)}; give a number of 0 or more`);
}

/** The neuron of each input or output in our order, from brain.js's table of their names. */
export function lookupOrder(
  network: Json,
  key: string,
  count: number,
  wanted?: readonly string[],
): number[] {
  const lookup = network[key], plain = Array.from({ length: count }, (_, k) => k);
  if (lookup === undefined || lookup === null || lookup === false) return plain;
  const entries = Object.entries(lookup)
    .sort(([a], [b]) => wanted ? wanted.indexOf(a) - wanted.indexOf(b) : byNumber(a, b));
  const names = entries.map(([name]) => name), order = entries.map(([, neuron]) => neuron);
  const isClear = wanted
    ? names.every((name, k) => name === wanted[k])
    : [0, 1].some((first) => names.every((name, k) => name === `${stemOf(names[0])}${first + k}`));
  if (isClear && order.length === count && plain.every((k) => order.includes(k))) return order;
  if (wanted) throw new Error(`its ${key} has ${names.join(", ")}, and not ${wanted.join(", ")}`);
  throw new Error(
    `its ${key} (${names.slice(0, 12).join(", ")}) does not say which neuron is which; ` +
      `name them 0 to ${count - 1}, or train on arrays`,
  );
}

const MAX_STEMS = 8;

/** Every order of the groups in which each takes as many inputs as the one before gives. */
function chains(groups: SavedLayer[][], width?: number, outputs?: number): SavedLayer[][] {
  if (groups.length === 0) return width === (outputs ?? width) ? [[]] : [];
  const rows = ({ weights }: SavedLayer) => Array.isArray(weights) ? weights : [];
  return groups.filter(([first]) => width === undefined || rows(first)[0]?.length === width)
    .flatMap((group) =>
      chains(groups.filter((other) => other !== group), rows(group.at(-1)!).length, outputs)
        .map((rest) => [...group, ...rest])
    );
}

/** Orders by the numbers in the names, then by shapes: tools sort the keys of JSON. */
export function torchLayers(stateDict: Json, inputs?: number, outputs?: number): SavedLayer[] {
  // A lone nn.Linear has no name.
  if ("weight" in stateDict) {
    const { weight, bias, ...rest } = stateDict;
    return torchLayers({ ...rest, "layer.weight": weight, "layer.bias": bias }, inputs, outputs);
  }
  const keys = Object.keys(stateDict).filter((key) => typeof stateDict[key] !== "string");
  const wrapper = keys.find((key) => /state_dict|^model$/.test(key) && isObject(stateDict[key]));
  if (wrapper) throw new Error(`it is a checkpoint; save only its ${wrapper}`);
  const names = keys.flatMap((key) => /^(.*)\.weight$/.exec(key)?.[1] ?? []).sort(byNumber);
  if (names.length === 0) return [];
  const used = new Set(names.flatMap((name) => [`${name}.weight`, `${name}.bias`]));
  refuseOtherKeys(keys.filter((key) => !used.has(key)), /^(shockbench|activation)$/, "it");
  const layers = names.map((name) => {
    const weights = stateDict[`${name}.weight`];
    if (Array.isArray(weights) && typeof weights[0] === "number") {
      throw new Error(`${name} is not a linear layer; save only linear layers`);
    }
    return { name, weights, biases: stateDict[`${name}.bias`] };
  });
  const groups = [...Map.groupBy(layers, ({ name }) => stemOf(name)).values()];
  if (groups.length === 1) return layers;
  const orders = groups.length > MAX_STEMS ? [] : chains(groups, inputs, outputs);
  if (orders.length === 1) return orders[0];
  throw new Error(
    `the names and shapes of ${names.join(", ")} give no single order; ` +
      "name the layers fc1, fc2 and so on",
  );
}
