import { AFFINE_WASM_BASE64 } from "./affine_binary.ts";
import type { Layer } from "./layers.ts";

/** Neurons that are summed together. */
const TILE = 16;

let compiled: WebAssembly.Module | undefined;

/** The sums of a network's layers, in WebAssembly SIMD. No bias may be -0. */
export function affineMaps(layers: readonly Layer[]): {
  /** A layer finds its inputs here, and leaves its outputs. */
  readonly x: Float32Array;
  apply(layer: number, relu: boolean): void;
} {
  const inputs = layers.map(({ weights }) => weights[0].length);
  const tiles = layers.map(({ biases }) => Math.ceil(biases.length / TILE));
  const widest = TILE * Math.max(Math.ceil(inputs[0] / TILE), ...tiles);
  // First x, then the kernel's list, then the layers.
  const starts = [3 * widest];
  layers.forEach((_, k) => starts.push(starts[k] + tiles[k] * TILE * (inputs[k] + 1)));
  const memory = new WebAssembly.Memory({ initial: Math.ceil(4 * starts.at(-1)! / 65536) });
  const floats = new Float32Array(memory.buffer);
  layers.forEach(({ weights, biases }, k) =>
    weights.forEach((row, neuron) => {
      const lane = neuron % TILE, at = starts[k] + (neuron - lane) * (inputs[k] + 1) + lane;
      floats[at] = biases[neuron];
      for (let input = 0; input < row.length; input++) floats[at + TILE * (input + 1)] = row[input];
    })
  );
  compiled ??= new WebAssembly.Module(Uint8Array.fromBase64(AFFINE_WASM_BASE64));
  const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
  const affine = exports.affine as (...words: number[]) => void;
  return {
    x: floats.subarray(0, widest),
    apply: (k, relu) => affine(4 * starts[k], inputs[k], tiles[k], 0, 4 * widest, +relu),
  };
}
