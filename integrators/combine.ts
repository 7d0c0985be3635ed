// The sums of vectors that the built-in integrators are made of. In a run the solver does them,
// compiled and on all its workers.

type Sum = (a: number, b: number, c: number, d: number, p: number, q: number) => number;

/** Each gives an entry of the result from those of up to four vectors, and up to two factors. */
export const SUMS: Record<SumName, Sum> = {
  zero: () => 0,
  copy: (u) => u,
  addScaled: (u, k, _c, _d, h) => u + h * k,
  // A stage of a Shu-Osher form, as a correction to u, so that a steady state keeps its bits.
  mixStep: (u, v, k, _d, share, h) => u + share * (v - u + h * k),
  addChange: (base, u, v, k, share, h) => base + (share * (v - u) + h * k),
  blend: (u, v, w, _d, p, q) => u + (p * (v - u) + q * (w - u)),
};

export type SumName = "zero" | "copy" | "addScaled" | "mixStep" | "addChange" | "blend";

export interface Vectors {
  /** A work vector. It need not keep its entries from one step to the next. */
  create(): Float64Array;
  sum(name: SumName, out: Float64Array, terms: Float64Array[], p?: number, q?: number): void;
}

/** The solver's vectors, or plain ones for any other system. */
export function vectorsOf(system: { readonly size: number; readonly vectors?: Vectors }): Vectors {
  return system.vectors ?? {
    create: () => new Float64Array(system.size),
    sum(name, out, [a = out, b = out, c = out, d = out], p = 0, q = 0) {
      const sum = SUMS[name];
      for (let i = 0; i < out.length; i++) out[i] = sum(a[i], b[i], c[i], d[i], p, q);
    },
  };
}
