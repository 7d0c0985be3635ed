// What makes a run slower than it need be.
import type { Untraceable } from "../compiler/untraceable.ts";
import type { Compiled } from "../engine/engine.ts";
import { shown } from "../io/files.ts";
import type { RunPlan } from "../planning/plan.ts";
import type { PluginRegistry } from "../registry/registry.ts";

export function describeHindrance({ message, place }: Untraceable): string {
  const [, file, line] = /^(.*):(\d+)$/.exec(place ?? "") ?? [];
  return file ? `${message} (${shown(file)}:${line})` : message;
}

export function noticesOf(registry: PluginRegistry, plan: RunPlan, compiled: Compiled): string[] {
  const reason = plan.noNativeCode ?? compiled.noNativeCode;
  const uncompiled = compiled.hindrances().filter(([plugin]) =>
    registry.originOf(plugin)?.from === "file"
  );
  return [
    ...reason ? [`Native code would be several times faster, but ${reason}.`] : [],
    ...uncompiled.map(([plugin, why]) =>
      `The ${plugin.kind} ${plugin.name} is not compiled, and so costs more: ${
        describeHindrance(why)
      }.`
    ),
  ];
}
