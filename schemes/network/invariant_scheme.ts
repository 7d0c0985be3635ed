import type { Reconstruction } from "../scheme.ts";
import { rise } from "../shared/six_point.ts";
import { invariantSelector } from "./invariant_selector.ts";
import type { Layer } from "./layers.ts";
import { type Blender, selectedBy } from "./network_scheme.ts";

/**
 * How far a face value may lie from f[i], in variations of the upwind candidate. Beyond 1.5, an
 * Euler step at CFL 0.4 makes a new extremum. A parabola needs at most 5/6.
 */
const REACH = 1.3;

const blendWithinReach: Blender = (table, dropped, f, count, out) => {
  for (let s = 0, i = 2; s < count; s++, i += 6) {
    const ahead = rise(table, dropped[s], f, i);
    const reach = REACH * (Math.abs(f[i] - f[i - 1]) + Math.abs(f[i - 1] - f[i - 2]));
    out[s] = f[i] + (ahead > reach ? reach : ahead < -reach ? -reach : ahead);
  }
};

/** neno6-inv with the given network. */
export const invariantScheme = (layers: readonly Layer[]): Reconstruction =>
  selectedBy(invariantSelector(layers), blendWithinReach);
