// Calls to a plugin outside a run, where a fault is bad input and not a run's outcome.
import { located } from "../guards/error_location.ts";
import { within } from "../guards/timeout.ts";
import { InputError } from "../io/input_error.ts";
import type { Plugin } from "./plugin.ts";
import type { PluginRegistry } from "./registry.ts";

/** Turns whatever `attempt` throws into an error that names the plugin. */
export function namingPlugin<T>(
  registry: PluginRegistry,
  plugin: Plugin,
  attempt: () => T,
  files: readonly string[] = [],
): T {
  try {
    return attempt();
  } catch (error) {
    const read = files.length > 0 ? ` with ${files.join(", ")}` : "";
    throw new InputError(
      `Cannot use the ${registry.describe(plugin)}${read}: ${located(error, registry.files)}.`,
    );
  }
}

export const isBuiltIn = (registry: PluginRegistry, plugin: Plugin): boolean =>
  registry.originOf(plugin)?.from === "built-in";

/** Breaks off a short trial of a user's plugin if it does not end. */
export const withTimeout = <T>(registry: PluginRegistry, plugin: Plugin, attempt: () => T): T =>
  isBuiltIn(registry, plugin) ? attempt() : within(registry.pluginTimeout, attempt);
