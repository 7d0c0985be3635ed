import type { Reconstruction } from "../scheme.ts";
import { rise } from "../shared/six_point.ts";
import { invariantSelection, invariantSelector } from "./invariant_selector.ts";
import type { Layer } from "./layers.ts";
import { type Blender, OPTIMISED_TABLE, selectedBy } from "./network_scheme.ts";

/**
 * How far a face value may lie from f[i], in variations of the upwind candidate. Beyond 1.5, an
 * Euler step at CFL 0.4 makes a new extremum. A parabola needs at most 5/6.
 */
const REACH = 1.3;

function withinReach(dropped: number, f: Float64Array, i: number): number {
  const ahead = rise(OPTIMISED_TABLE, dropped, f, i);
  const reach = REACH * (Math.abs(f[i] - f[i - 1]) + Math.abs(f[i - 1] - f[i - 2]));
  return f[i] + (ahead > reach ? reach : ahead < -reach ? -reach : ahead);
}

const blendWithinReach: Blender = (dropped, f, count, out) => {
  for (let s = 0; s < count; s++) out[s] = withinReach(dropped[s], f, 6 * s + 2);
};

/** neno6-inv with the given network. */
export function invariantScheme(layers: readonly Layer[]): Reconstruction {
  const select = invariantSelection(layers);
  return {
    ...selectedBy(invariantSelector(layers), blendWithinReach),
    value: (f, i) => withinReach(select(f, i), f, i),
  };
}
