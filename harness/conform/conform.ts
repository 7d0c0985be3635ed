import { pluginNameOf } from "../cases/resolve_case.ts";
import { loadCopies } from "../engine/plugin_copies.ts";
import { checkedCase } from "../registry/case_choice.ts";
import { choose } from "../registry/choice.ts";
import type { Kind, Plugin } from "../registry/plugin.ts";
import type { PluginRegistry } from "../registry/registry.ts";
import { spellChecking } from "../guards/parameters.ts";
import { located } from "../guards/error_location.ts";
import { tryCase } from "../planning/try_plugins.ts";
import { isBuiltIn, withTimeout } from "../registry/plugin_calls.ts";
import { checkCompiles } from "./compile_check.ts";
import { checkEquation } from "./equation_checks.ts";
import { check, type Finding } from "./finding.ts";
import { checkFlux } from "./flux_checks.ts";
import { checkIntegrator } from "./integrator_checks.ts";
import { checkScheme } from "./scheme_checks.ts";

type Values = Readonly<Record<string, number | string>>;

/**
 * A plugin that loops, throws or misspells a parameter fails every check for that one cause, which
 * is then the only finding.
 */
function causeFirst(
  registry: PluginRegistry,
  plugin: Plugin,
  values: Values,
  suite: (values: Values) => Finding[],
): Finding[] {
  let findings: Finding[] = [];
  try {
    withTimeout(registry, plugin, () =>
      spellChecking(values, (values) => {
        findings = suite(values);
      }));
  } catch (error) {
    return [{ check: "runs", status: "fail", detail: located(error, registry.files) }];
  }
  const thrown = findings.filter(({ status, detail }) =>
    status === "fail" && /^threw/.test(detail)
  );
  const repeated = thrown.filter(({ detail }) => detail === thrown[0].detail).length > 1;
  if (repeated) return [{ ...thrown[0], check: "runs" }];
  if (findings.every(({ status }) => status !== "fail")) {
    return [...findings, ...checkCompiles(registry, plugin, values)];
  }
  return findings.toSorted((a, b) => +(b.status === "fail") - +(a.status === "fail"));
}

/**
 * The conformance suite on one plugin, with failures first. The `label` of a scheme, an integrator
 * or a flux may set parameters.
 */
export async function conform(
  registry: PluginRegistry,
  kind: Kind,
  label: string,
  folder: string,
): Promise<Finding[]> {
  await loadCopies(registry.files);
  if (kind === "case") {
    const setUp = check(
      "can be set up",
      () => [tryCase(registry, checkedCase(registry, label)).speeds.length > 0, ""],
    );
    if (setUp.status === "fail") return [setUp];
    return [setUp, ...checkCompiles(registry, registry.get(kind, pluginNameOf(label)), {})];
  }
  if (kind === "equation") {
    const equation = registry.get(kind, label),
      builtIn = isBuiltIn(registry, equation);
    const cases = registry.added("case").filter((testCase) =>
      testCase.equation.toLowerCase() === equation.name.toLowerCase()
    );
    return causeFirst(
      registry,
      equation,
      equation.parameters ?? {},
      (values) => checkEquation(equation, values as Record<string, number>, builtIn ? [] : cases),
    );
  }
  const { name, values } = await choose(registry, kind, label, folder);
  const plugin = registry.get(kind, name);
  return causeFirst(
    registry,
    plugin,
    values,
    (values) =>
      plugin.kind === "scheme"
        ? checkScheme(plugin, values)
        : plugin.kind === "flux"
        ? checkFlux(registry, plugin, values as Record<string, number>)
        : checkIntegrator(plugin, values as Record<string, number>),
  );
}
