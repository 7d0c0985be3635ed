// The discrete Fourier transform on a grid of any size.
import { stridesOf } from "../solver/grid.ts";

/** Stockham's algorithm, with one pass for each prime factor. Its lines hold pairs (re, im). */
function lineTransform(n: number): (line: Float64Array) => Float64Array {
  const [cos, sin] = [Math.cos, Math.sin].map((wave) =>
    Float64Array.from({ length: n }, (_, k) => wave(-2 * Math.PI * k / n))
  );
  const spare = new Float64Array(2 * n);
  return (line) => {
    let from = line, to: Float64Array = spare;
    for (let done = 1, factor = 2; done < n; done *= factor, [from, to] = [to, from]) {
      while (n / done % factor !== 0) factor++;
      const rest = n / done / factor;
      for (let k = 0; k < done * factor; k++) {
        for (let j = 0; j < rest; j++) {
          let re = 0, im = 0;
          for (let q = 0; q < factor; q++) {
            const at = 2 * ((k % done * factor + q) * rest + j), turn = k * q * rest % n;
            re += from[at] * cos[turn] - from[at + 1] * sin[turn];
            im += from[at] * sin[turn] + from[at + 1] * cos[turn];
          }
          to[2 * (k * rest + j)] = re, to[2 * (k * rest + j) + 1] = im;
        }
      }
    }
    return from;
  };
}

/** Σ f exp(-ik·x) for each wave, as pairs (re, im) in the order of the cells. */
export function fourierTransform(values: Float64Array, n: readonly number[]): Float64Array {
  const waves = new Float64Array(2 * values.length);
  values.forEach((value, cell) => waves[2 * cell] = value);
  n.forEach((count, axis) => {
    const transform = lineTransform(count), stride = stridesOf(n)[axis];
    const line = new Float64Array(2 * count);
    for (let k = 0; k < values.length / count; k++) {
      const first = 2 * (k % stride + Math.floor(k / stride) * stride * count);
      for (let i = 0; i < 2 * count; i++) line[i] = waves[first + (i & ~1) * stride + (i & 1)];
      const result = transform(line);
      for (let i = 0; i < 2 * count; i++) waves[first + (i & ~1) * stride + (i & 1)] = result[i];
    }
  });
  return waves;
}
