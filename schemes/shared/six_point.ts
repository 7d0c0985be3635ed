import type { Batch, Kernel } from "../scheme.ts";

export const SIX_POINTS = { left: 2, right: 3 } as const;

/** The incremental-width candidates of the TENO6 family. */
export const SIX_POINT_CANDIDATES = [[-1, 1], [0, 2], [-2, 0], [0, 3]] as const;

/** Fourth order, with the spare freedom spent on spectral resolution (Fu, Hu and Adams, 2017). */
export const OPTIMISED_WEIGHTS: readonly number[] = [
  0.4294317718960898,
  0.1727270875843552,
  0.0855682281039113,
  0.312272912415645,
];

/** Each candidate's value less f[i], as coefficients of f[i-2], f[i-1], f[i+1], f[i+2], f[i+3]. */
const COEFFICIENTS = [
  [0, -1 / 6, 2 / 6, 0, 0],
  [0, 0, 5 / 6, -1 / 6, 0],
  [2 / 6, -7 / 6, 0, 0, 0],
  [0, 0, 13 / 12, -5 / 12, 1 / 12],
];

/** The five coefficients of each of the 16 selections. With none kept, the value is f[i]. */
export function blendTable(weights: readonly number[]): Float64Array {
  const table = new Float64Array(16 * 5);
  for (let dropped = 0; dropped < 15; dropped++) {
    const kept = [0, 1, 2, 3].filter((k) => !(dropped >> k & 1));
    const total = kept.reduce((sum, k) => sum + weights[k], 0);
    for (const k of kept) {
      COEFFICIENTS[k].forEach((c, j) => table[5 * dropped + j] += c * weights[k] / total);
    }
  }
  return table;
}

/** The face value less f[i], from the candidates whose bit in `dropped` is clear. */
export function rise(table: Float64Array, dropped: number, f: Float64Array, i: number): number {
  const c = f[i], row = 5 * dropped;
  return table[row] * (f[i - 2] - c) + table[row + 1] * (f[i - 1] - c) +
    table[row + 2] * (f[i + 1] - c) + table[row + 3] * (f[i + 2] - c) +
    table[row + 4] * (f[i + 3] - c);
}

export function blend(table: Float64Array, dropped: number, f: Float64Array, i: number): number {
  return f[i] + rise(table, dropped, f, i);
}

/** Turns a selector of one stencil into a scheme's selection report. */
export function eachStencil(width: number, select: Kernel): Batch<Uint8Array> {
  return (stencils, count, out) => {
    for (let s = 0; s < count; s++) out[s] = select(stencils, width * s + 2);
  };
}
