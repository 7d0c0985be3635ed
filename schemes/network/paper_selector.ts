import type { Batch, Kernel } from "../scheme.ts";
import { CAPACITY, createDense, FEATURE_STRIDE, inputOffset } from "./dense.ts";
import { denseFunction } from "./dense_function.ts";
import { binOf, type FlatTable } from "./flat_table.ts";
import type { Layer } from "./layers.ts";
import { positiveBits } from "./network_scheme.ts";

/**
 * The same network with the inputs (c, a-c, b-c, d-c, e-c, g-c) for (a, b, c, d, e, g). Small
 * differences then survive 32-bit arithmetic, and flat stencils lie along one axis.
 */
export function centred([first, ...rest]: readonly Layer[]): Layer[] {
  const weights = first.weights.map((
    [a, b, c, d, e, g],
  ) => [Math.fround(a + b + c + d + e + g), a, b, d, e, g]);
  return [{ weights, biases: first.biases }, ...rest];
}

const larger = (x: number, y: number): number => x > y ? x : y;

/** The network's answer if the stencil is so flat that the table holds it, and else -1. */
function provenSelection({ radii, decisions }: FlatTable, f: Float64Array, i: number): number {
  // The true scale is at least this, and exceeds it by no more than the largest difference.
  const c = f[i], least = larger(Math.abs(c), 1), bin = binOf(c / least), r = radii[bin] * least;
  const isFlat = Math.abs(f[i - 2] - c) < r && Math.abs(f[i + 3] - c) < r &&
    Math.abs(f[i - 1] - c) < r && Math.abs(f[i + 1] - c) < r && Math.abs(f[i + 2] - c) < r;
  return isFlat ? decisions[bin] : -1;
}

/** The inputs of the `centred` network: the six values over max(1, their largest magnitude). */
function writeInputs(f: Float64Array, i: number, inputs: Float32Array, at: number, step: number) {
  const c = f[i], behind = larger(Math.abs(f[i - 2]), Math.abs(f[i - 1]));
  const ahead = larger(larger(Math.abs(f[i + 1]), Math.abs(f[i + 2])), Math.abs(f[i + 3]));
  const scale = 1 / larger(larger(Math.abs(c), 1), larger(behind, ahead));
  inputs[at] = c * scale;
  inputs[at + step] = (f[i - 2] - c) * scale;
  inputs[at + 2 * step] = (f[i - 1] - c) * scale;
  inputs[at + 3 * step] = (f[i + 1] - c) * scale;
  inputs[at + 4 * step] = (f[i + 2] - c) * scale;
  inputs[at + 5 * step] = (f[i + 3] - c) * scale;
}

/** NENO6's selection for one stencil. */
export function paperSelection(layers: readonly Layer[], flat: FlatTable): Kernel {
  const network = denseFunction(layers), inputs = new Float32Array(6);
  return (f, i) => {
    const proven = provenSelection(flat, f, i);
    if (proven >= 0) return proven & 15;
    writeInputs(f, i, inputs, 0, 1);
    return positiveBits(network(inputs));
  };
}

/** The same for a batch, with the network in WebAssembly. */
export function paperSelector(layers: readonly Layer[], flat: FlatTable): Batch<Uint8Array> {
  const { inputs, decisions, decide } = createDense(layers);
  const owners = new Int32Array(CAPACITY);
  const flush = (waiting: number, out: Uint8Array) => {
    decide(waiting);
    for (let k = 0; k < waiting; k++) out[owners[k]] = decisions[k];
  };
  return (f, count, out) => {
    let waiting = 0;
    for (let s = 0, i = 2; s < count; s++, i += 6) {
      const proven = provenSelection(flat, f, i);
      if (proven >= 0) {
        out[s] = proven;
        continue;
      }
      writeInputs(f, i, inputs, inputOffset(waiting, 6), FEATURE_STRIDE);
      owners[waiting++] = s;
      if (waiting === CAPACITY) {
        flush(waiting, out);
        waiting = 0;
      }
    }
    flush(waiting, out);
  };
}
