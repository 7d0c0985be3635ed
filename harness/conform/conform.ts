import { choose } from "../registry/choice.ts";
import type { Kind } from "../registry/plugin.ts";
import type { PluginRegistry } from "../registry/registry.ts";
import { checkCase } from "../studies/preflight.ts";
import { checkEquation } from "./equation_checks.ts";
import { check, type Finding } from "./finding.ts";
import { checkIntegrator } from "./integrator_checks.ts";
import { checkScheme } from "./scheme_checks.ts";

/**
 * The conformance suite on one plugin. A scheme's or an integrator's `label` may set parameters.
 */
export async function conform(
  registry: PluginRegistry,
  kind: Kind,
  label: string,
  folder: string,
): Promise<Finding[]> {
  if (kind === "case") {
    return [
      check("can be set up", () => [checkCase(registry, registry.get(kind, label)).length > 0, ""]),
    ];
  }
  if (kind === "equation") {
    const equation = registry.get(kind, label),
      builtIn = registry.originOf(equation).from === "built-in";
    const cases = registry.added("case").filter((subject) =>
      subject.equation.toLowerCase() === equation.name.toLowerCase()
    );
    return checkEquation(equation, builtIn ? [] : cases);
  }
  const { name, values } = await choose(registry, kind, label, folder);
  if (kind === "scheme") return checkScheme(registry.get(kind, name), values);
  return checkIntegrator(registry.get(kind, name), values as Record<string, number>);
}
