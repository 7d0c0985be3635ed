// A rough, repeatable estimate of a run's cost: enough to balance shards and to guess the time left.
import type { Choice } from "../registry/choice.ts";
import type { PluginRegistry } from "../registry/registry.ts";
import { widthOf } from "../solver/problem.ts";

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
