// Data to try a kernel on.
import type { Batch } from "../../schemes/scheme.ts";

/** Evenly spread numbers in (-1, 1) with no pattern that a scheme could notice. */
export const scatter = (k: number): number => 2 * ((k + 1) * (k + 1) * Math.SQRT2 % 1) - 1;

export type Stencil = number[];

/** Steps at every place, spikes, waves, slopes and noise. */
export function samples(width: number): Stencil[] {
  const make = (count: number, value: (j: number, s: number) => number) =>
    Array.from({ length: count }, (_, s) => Array.from({ length: width }, (_, j) => value(j, s)));
  return [
    ...make(width, (j, s) => +(j > s)),
    ...make(width, (j, s) => -(j === s)),
    ...make(40, (j, s) => Math.sin(s + j * (s + 1) / 15)),
    ...make(40, (j, s) => s / 100 * j + +(j > s % width)),
    ...make(100, (j, s) => scatter(s * width + j)),
  ];
}

export function apply(batch: Batch, stencils: readonly Stencil[]): Float64Array {
  const out = new Float64Array(stencils.length).fill(NaN);
  batch(Float64Array.from(stencils.flat()), stencils.length, out);
  return out;
}

export const same = (a: ArrayLike<number>, b: ArrayLike<number>) =>
  Array.from(a).every((value, k) => Object.is(value, b[k]));

/** The indices outside the one stencil in `values` that `batch` touches. */
export function strayIndices(batch: Batch, values: Stencil): number[] {
  const strays: number[] = [],
    visit = (index: number) => index >= 0 && index < values.length || strays.push(index);
  const watched = new Proxy(Float64Array.from(values), {
    get(target, key) {
      if (typeof key === "string" && /^-?\d+$/.test(key)) visit(Number(key));
      const value = Reflect.get(target, key);
      return typeof value === "function" ? value.bind(target) : value;
    },
  });
  batch(watched, 1, new Float64Array(1));
  return strays;
}
