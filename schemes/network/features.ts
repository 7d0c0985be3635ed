import { CAPACITY } from "./dense.ts";
import { FEATURES_WASM_BASE64 } from "./features_binary.ts";

export const INVARIANT_FEATURES = 12;

const single = Math.fround;

/** What the first differences add up to. It brings a typical feature near 1. */
const GAIN = 4;

/** A sine of 17 or more points a wavelength stays below this, whatever its phase. */
const RESOLVED = single(0.1);

/**
 * A candidate that varies this many times as much as the quietest is rough. An extremum of a
 * parabola gives at most 7.5. The slack keeps round-off out of it.
 */
const ROUGH = single(8.3), SLACK = single(1e-6);

const differences = (values: readonly number[]) => values.slice(1).map((x, k) => x - values[k]);

/**
 * The magnitudes of a stencil's five first, four second and three third differences, over its
 * total variation. None of them changes under f → a f + b. A stencil is well resolved when it is
 * constant, or its third differences add up to at most a tenth of its variation.
 */
export function featuresOf(f: Float64Array, i: number): { values: number[]; isResolved: boolean } {
  // Scaled in 64 bits, so that neither the size nor the level of the data matters.
  const steps = differences([-2, -1, 0, 1, 2, 3].map((k) => f[i + k]));
  const [a, b, c, d, e] = steps.map((x) => Math.abs(x)), gain = GAIN / (a + b + (d + e) + c);
  const first = steps.map((x) => single(x * gain));
  const second = differences(first).map((x) => single(x));
  const third = differences(second).map((x) => Math.abs(single(x)));
  return {
    values: [...[...first, ...second].map((x) => Math.abs(x)), ...third],
    isResolved: !(third.reduce((sum, x) => single(sum + x)) > RESOLVED * GAIN),
  };
}

/** A bit for each rough candidate. */
export function roughCandidates([a, b, c, d, e]: readonly number[]): number {
  const v0 = single(b + c), v1 = single(c + d), v2 = single(a + b);
  const limit = single(single(single(Math.min(v0, v1, v2)) * ROUGH) + SLACK);
  return +(v0 > limit) | +(v1 > limit) << 1 | +(v2 > limit) << 2 | +(single(v1 + e) > limit) << 3;
}

/**
 * The same for batches, in WebAssembly. Stencils go in blocks of eight, and a block that is well
 * resolved throughout is left out.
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
