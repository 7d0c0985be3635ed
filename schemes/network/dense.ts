import { DENSE_WASM_BASE64 } from "./dense_binary.ts";
import type { Layer } from "./layers.ts";

/** The most samples that one call of `decide` takes. */
export const CAPACITY = 512;

/** The distance in `inputs` from one feature of a sample to the next. */
export const FEATURE_STRIDE = 8;

/** A ReLU network with four outputs, evaluated in WebAssembly SIMD. */
export interface Dense {
  readonly inputs: Float32Array;
  /** For each sample, bit k is set where logit k is positive. */
  readonly decisions: Int32Array;
  decide(count: number): void;
}

/** Where in `inputs` the first feature of a sample goes. */
export const inputOffset = (sample: number, features: number): number =>
  (sample & ~7) * features + (sample & 7);

let compiled: WebAssembly.Module | undefined;

const padded = (width: number): number => (width + 3) & ~3;

/** The layers as the tiles that dense.as describes, padded with zeros. */
function tiles(layers: readonly Layer[], sizes: readonly number[]): number[] {
  const packed: number[] = [];
  layers.forEach(({ weights, biases }, k) => {
    for (let first = 0; first < sizes[k + 1]; first += 4) {
      for (let input = -1; input < sizes[k]; input++) {
        for (let neuron = first; neuron < first + 4; neuron++) {
          packed.push((input < 0 ? biases[neuron] : weights[neuron]?.[input]) ?? 0);
        }
      }
    }
  });
  return packed;
}

export function createDense(layers: readonly Layer[]): Dense {
  const sizes = [layers[0].weights[0].length, ...layers.map(({ biases }) => padded(biases.length))];
  const packed = tiles(layers, sizes);
  let bytes = 0;
  const reserve = (words: number) => {
    const at = bytes;
    bytes += 64 * Math.ceil(words / 16);
    return at;
  };
  const sizesAt = reserve(sizes.length), weightsAt = reserve(packed.length);
  const scratchAt = reserve(8 * Math.max(...sizes)), spareAt = reserve(8 * Math.max(...sizes));
  const inputsAt = reserve(CAPACITY * sizes[0]), decisionsAt = reserve(CAPACITY);

  const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / 65536) });
  new Int32Array(memory.buffer, sizesAt).set(sizes);
  new Float32Array(memory.buffer, weightsAt).set(packed);
  compiled ??= new WebAssembly.Module(Uint8Array.fromBase64(DENSE_WASM_BASE64));
  const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
  const run = exports.decide as (...addresses: number[]) => void;
  const depth = layers.length;
  return {
    inputs: new Float32Array(memory.buffer, inputsAt, CAPACITY * sizes[0]),
    decisions: new Int32Array(memory.buffer, decisionsAt, CAPACITY),
    decide: (count) =>
      run(sizesAt, depth, weightsAt, scratchAt, spareAt, inputsAt, decisionsAt, (count + 7) >> 3),
  };
}
