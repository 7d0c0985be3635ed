import type { Reconstruction } from "../scheme.ts";
import { blendTable, OPTIMISED_WEIGHTS, rise } from "../shared/six_point.ts";
import { invariantSelector } from "./invariant_selector.ts";
import type { Layer } from "./layers.ts";

const TABLE = blendTable(OPTIMISED_WEIGHTS);

/**
 * How far a face value may lie from f[i], in variations of the upwind candidate. Beyond 1.5, an
 * Euler step at CFL 0.4 makes a new extremum. A parabola needs at most 5/6.
 */
const REACH = 1.3;

function blendWithinReach(
  dropped: Uint8Array,
  f: Float64Array,
  count: number,
  out: Float64Array,
): void {
  for (let s = 0, i = 2; s < count; s++, i += 6) {
    const ahead = rise(TABLE, dropped[s], f, i);
    const reach = REACH * (Math.abs(f[i] - f[i - 1]) + Math.abs(f[i - 1] - f[i - 2]));
    out[s] = f[i] + (ahead > reach ? reach : ahead < -reach ? -reach : ahead);
  }
}

/** neno6-inv with the given network. */
export function invariantScheme(layers: readonly Layer[]): Reconstruction {
  const select = invariantSelector(layers);
  let dropped = new Uint8Array(0);
  return {
    dropped: select,
    batch(stencils, count, out) {
      if (dropped.length < count) dropped = new Uint8Array(2 * count);
      select(stencils, count, dropped);
      blendWithinReach(dropped, stencils, count, out);
    },
  };
}
