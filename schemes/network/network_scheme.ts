import type { Batch, Reconstruction } from "../scheme.ts";
import { blend, blendTable, OPTIMISED_WEIGHTS } from "../shared/six_point.ts";

/** Turns a batch's selections into its face values. */
export type Blender = (
  table: Float64Array,
  dropped: Uint8Array,
  stencils: Float64Array,
  count: number,
  out: Float64Array,
) => void;

const blendPlainly: Blender = (table, dropped, stencils, count, out) => {
  for (let s = 0; s < count; s++) out[s] = blend(table, dropped[s], stencils, 6 * s + 2);
};

/** TENO6-opt's candidates and weights under another selection. */
export function selectedBy(select: Batch<Uint8Array>, blendAll = blendPlainly): Reconstruction {
  const table = blendTable(OPTIMISED_WEIGHTS);
  let dropped = new Uint8Array(0);
  return {
    dropped: select,
    batch: (stencils, count, out) => {
      if (dropped.length < count) dropped = new Uint8Array(2 * count);
      select(stencils, count, dropped);
      blendAll(table, dropped, stencils, count, out);
    },
  };
}
