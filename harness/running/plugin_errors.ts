// Which plugin an error came from.
import type { PluginRegistry } from "../registry/registry.ts";
import { timeoutMessage } from "../guards/timeout.ts";
import { located } from "../guards/error_location.ts";
import type { Callee } from "../guards/call_monitor.ts";
import { partsOf, type PlannedParts, pluginsOf, type RunPlan } from "../planning/plan.ts";

/** Names the outside plugins of a run; given a stack, only those on it, if any are. */
export function userPluginsOf(registry: PluginRegistry, parts: PlannedParts, stack = ""): string {
  const outside = pluginsOf(parts).flatMap((plugin) => {
    const origin = registry.originOf(plugin);
    return origin.from === "file" ? [{ plugin, onStack: stack.includes(origin.url) }] : [];
  });
  const named = outside.some(({ onStack }) => onStack)
    ? outside.filter(({ onStack }) => onStack)
    : outside;
  return named.map(({ plugin }) => registry.describe(plugin)).join(" or ");
}

/** What a run threw, with the plugin that it came from. */
export function explainError(registry: PluginRegistry, plan: RunPlan, error: unknown): string {
  const named = userPluginsOf(
    registry,
    partsOf(registry, plan),
    error instanceof Error ? error.stack : "",
  );
  return named ? `${named} threw: ${located(error, registry.files)}` : located(error);
}

/** Why a run was ended when one call on a worker did not return. */
export function explainStall(registry: PluginRegistry, plan: RunPlan, callee: Callee): string {
  const what = callee === "loading"
    ? "loading the plugins on a worker"
    : `one call to the ${registry.describe(partsOf(registry, plan)[callee])}`;
  return `${what} ${timeoutMessage(registry.pluginTimeout)}`;
}
