// A rough, repeatable estimate of a run's cost: enough to balance shards and to guess the time left.
import type { Choice } from "../registry/choice.ts";
import type { PluginRegistry } from "../registry/registry.ts";
import { type Grid, spacing } from "../solver/grid.ts";
import { viscousFrequency } from "../solver/method/viscous_passes.ts";
import { widthOf } from "../solver/problem.ts";
import type { InitialRates } from "./try_plugins.ts";

/** A scheme that reads a file is taken to be a network, which costs a few times its stencil. */
const NETWORK_FACTOR = 2.5;

export function stagesOf(registry: PluginRegistry, { name, values }: Choice): number {
  let stages = 0;
  const step = registry.get("integrator", name).create(values as Record<string, number>, {
    size: 1,
  });
  step(new Float64Array(1), 0, 1, () => stages++);
  return Math.max(1, stages);
}

/** The cost of one step for one variable along one axis of one cell, in arbitrary units. */
export function stepCost(registry: PluginRegistry, scheme: Choice, integrator: Choice): number {
  const width = widthOf(registry.get("scheme", scheme.name).stencil);
  return stagesOf(registry, integrator) * (1 + width) *
    (scheme.files.length > 0 ? NETWORK_FACTOR : 1);
}

/** At the start of a run: Σ speed/dx, and what diffusion adds to it. */
export function initialFrequencies({ speeds, diffusivity }: InitialRates, grid: Grid): number[] {
  return [
    speeds.reduce((sum, speed, axis) => sum + speed / spacing(grid, axis), 0),
    viscousFrequency(diffusivity, grid.n.map((_, axis) => 1 / spacing(grid, axis))),
  ];
}
