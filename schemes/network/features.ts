import { CAPACITY } from "./dense.ts";
import { FEATURES_WASM_BASE64 } from "./features_binary.ts";

export const INVARIANT_FEATURES = 12;

/**
 * The magnitudes of a stencil's five first, four second and three third differences, over its
 * total variation. None of them changes under f → a f + b. A stencil is well resolved when it is
 * constant, or its third differences add up to at most a tenth of its variation.
 *
 * Stencils go in blocks of eight, and a block that is well resolved throughout is left out.
 */
export interface Features {
  /** Laid out like the `inputs` of a dense network. */
  readonly values: Float32Array;
  /** For each sample: 0 if it is well resolved, and else all bits set. */
  readonly masks: Int32Array;
  /** For each sample, a bit for each candidate that varies 8.3 times as much as the quietest. */
  readonly rough: Int32Array;
  /** For each block, the index of its first stencil. The last block may run past the end. */
  readonly firsts: Int32Array;
  /** Takes at most `CAPACITY` stencils, and returns the number of blocks. */
  extract(stencils: Float64Array): number;
}

let compiled: WebAssembly.Module | undefined;

export function createFeatures(): Features {
  const memory = new WebAssembly.Memory({ initial: 1 }), { buffer } = memory;
  const after = (array: ArrayBufferView) => array.byteOffset + array.byteLength;
  const points = new Float64Array(buffer, 0, 6 * CAPACITY);
  const values = new Float32Array(buffer, after(points), INVARIANT_FEATURES * CAPACITY);
  const masks = new Int32Array(buffer, after(values), CAPACITY);
  const rough = new Int32Array(buffer, after(masks), CAPACITY);
  const firsts = new Int32Array(buffer, after(rough), CAPACITY / 8);
  compiled ??= new WebAssembly.Module(Uint8Array.fromBase64(FEATURES_WASM_BASE64));
  const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
  const run = exports.extract as (...addresses: number[]) => number;
  return {
    values,
    masks,
    rough,
    firsts,
    extract(stencils) {
      points.set(stencils);
      return run(
        0,
        stencils.length / 6,
        values.byteOffset,
        masks.byteOffset,
        rough.byteOffset,
        firsts.byteOffset,
      );
    },
  };
}
