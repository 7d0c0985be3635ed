import type { Batch, Reconstruction } from "../scheme.ts";
import { blend, blendTable, OPTIMISED_WEIGHTS } from "../shared/six_point.ts";

/** Bit k is set where the k-th of four logits is positive. */
export const positiveBits = ([a, b, c, d]: readonly number[]): number =>
  +(a > 0) | +(b > 0) << 1 | +(c > 0) << 2 | +(d > 0) << 3;

/** Turns a batch's selections into its face values. */
export type Blender = (
  dropped: Uint8Array,
  stencils: Float64Array,
  count: number,
  out: Float64Array,
) => void;

const blendPlainly: Blender = (dropped, stencils, count, out) => {
  for (let s = 0; s < count; s++) out[s] = blend(OPTIMISED_TABLE, dropped[s], stencils, 6 * s + 2);
};

export const OPTIMISED_TABLE: Float64Array = blendTable(OPTIMISED_WEIGHTS);

/** TENO6-opt's candidates and weights under another selection. */
export function selectedBy(select: Batch<Uint8Array>, blendAll = blendPlainly): Reconstruction {
  let dropped = new Uint8Array(0);
  return {
    dropped: select,
    batch: (stencils, count, out) => {
      if (dropped.length < count) dropped = new Uint8Array(2 * count);
      select(stencils, count, dropped);
      blendAll(dropped, stencils, count, out);
    },
  };
}
