import type { Case, CasePlugin, CaseValues } from "../cases/case.ts";
import { pluginNameOf, resolveCase } from "../cases/resolve_case.ts";
import { spellChecking } from "../guards/parameters.ts";
import { numberValues } from "./choice.ts";
import { namingPlugin, withTimeout } from "./plugin_calls.ts";
import type { PluginRegistry } from "./registry.ts";
import { pluginFault } from "./shapes.ts";

/** Reads `name:parameter=value:…`. The values are those of every parameter. */
export function chooseCase(
  registry: PluginRegistry,
  label: string,
): { plugin: CasePlugin; values: CaseValues } {
  const plugin = registry.get("case", pluginNameOf(label));
  return { plugin, values: numberValues(plugin, label) };
}

/** The case that a label names, on a grid or its default one, with its shape checked. */
export function checkedCase(registry: PluginRegistry, label: string, n?: readonly number[]): Case {
  const { plugin, values } = chooseCase(registry, label);
  if (!plugin.create) return plugin;
  return namingPlugin(
    registry,
    { ...plugin, name: plugin.name + label.slice(plugin.name.length) },
    () => {
      const testCase = withTimeout(
        registry,
        plugin,
        () => {
          spellChecking(values, (watched) => plugin.create!(watched, { n: n ?? plugin.n }));
          return resolveCase(plugin, values, n);
        },
      );
      const fault = pluginFault({ ...testCase, name: plugin.name });
      if (fault) throw new Error(fault);
      return testCase;
    },
  );
}
