import type { Batch } from "../scheme.ts";
import { CAPACITY, createDense, FEATURE_STRIDE, inputOffset } from "./dense.ts";
import { binOf, type FlatTable } from "./flat_table.ts";
import type { Layer } from "./layers.ts";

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

/**
 * NENO6's selection: the six values over max(1, their largest magnitude) go to the `centred`
 * network, unless `flat` already holds its answer.
 */
export function paperSelector(layers: readonly Layer[], flat: FlatTable): Batch<Uint8Array> {
  const { inputs, decisions, decide } = createDense(layers);
  const { radii, decisions: proven } = flat;
  const owners = new Int32Array(CAPACITY);
  const flush = (waiting: number, out: Uint8Array) => {
    decide(waiting);
    for (let k = 0; k < waiting; k++) out[owners[k]] = decisions[k];
  };
  return (f, count, out) => {
    let waiting = 0;
    for (let s = 0, i = 2; s < count; s++, i += 6) {
      const c = f[i], a = f[i - 2] - c, b = f[i - 1] - c;
      const d = f[i + 1] - c, e = f[i + 2] - c, g = f[i + 3] - c;
      // The true scale is at least this, and exceeds it by no more than the largest difference.
      const least = larger(Math.abs(c), 1), bin = binOf(c / least), r = radii[bin] * least;
      if (
        Math.abs(a) < r && Math.abs(g) < r && Math.abs(b) < r && Math.abs(d) < r && Math.abs(e) < r
      ) {
        out[s] = proven[bin];
        continue;
      }
      const scale = 1 / Math.max(
        least,
        Math.abs(f[i - 2]),
        Math.abs(f[i - 1]),
        Math.abs(f[i + 1]),
        Math.abs(f[i + 2]),
        Math.abs(f[i + 3]),
      );
      const at = inputOffset(waiting, 6);
      inputs[at] = c * scale;
      inputs[at + FEATURE_STRIDE] = a * scale;
      inputs[at + 2 * FEATURE_STRIDE] = b * scale;
      inputs[at + 3 * FEATURE_STRIDE] = d * scale;
      inputs[at + 4 * FEATURE_STRIDE] = e * scale;
      inputs[at + 5 * FEATURE_STRIDE] = g * scale;
      owners[waiting++] = s;
      if (waiting === CAPACITY) {
        flush(waiting, out);
        waiting = 0;
      }
    }
    flush(waiting, out);
  };
}
