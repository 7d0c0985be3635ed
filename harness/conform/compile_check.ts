// Whether the engine can trace a plugin. One that it cannot is slower, and no less right.
import type { Equation } from "../../equations/equation.ts";
import { pointFormOf } from "../../equations/forms.ts";
import sspRk3 from "../../integrators/ssp_rk3.ts";
import upwind1 from "../../schemes/upwind1.ts";
import { defineCase } from "../cases/case.ts";
import { resolveCase } from "../cases/resolve_case.ts";
import type { Untraceable } from "../compiler/untraceable.ts";
import { schemeRoutine, type Values } from "../engine/scheme_routine.ts";
import { misfitOf } from "../fluxes/fit.ts";
import type { Flux, FluxParameters } from "../fluxes/flux.ts";
import { assemble, type Parts } from "../planning/assemble.ts";
import type { Plugin } from "../registry/plugin.ts";
import type { PluginRegistry } from "../registry/registry.ts";
import { describeHindrance } from "../running/notices.ts";
import { type Finding, note } from "./finding.ts";

type Pairing = Pick<Parts, "case" | "casePlugin" | "equation" | "flux" | "fluxValues">;

const inEachDimension = (equation: Equation): Pairing[] =>
  equation.dimensions.map((length) => ({
    equation,
    case: defineCase({
      name: "box",
      equation: equation.name,
      domain: Array.from({ length }, () => [0, 1]),
      n: Array.from({ length }, () => 8),
      tEnd: 1,
      initial: () => [],
    }),
  }));

function fits(flux: Flux, { equation, case: { n } }: Pairing): boolean {
  const equationParameters = equation.parameters ?? {};
  const model = pointFormOf(equation.create(equationParameters, { dimensions: n.length }));
  return !misfitOf(flux, equation.name, { model, equationParameters }, n.length);
}

/** Undefined for a plugin that has no part in the compiled loops. */
function pairingsOf(registry: PluginRegistry, plugin: Plugin, values: Values) {
  if (plugin.kind === "equation") return inEachDimension(plugin);
  if (plugin.kind === "case" && plugin.source) {
    const equation = registry.get("equation", plugin.equation);
    return [{ equation, case: resolveCase(plugin), casePlugin: plugin }];
  }
  if (plugin.kind !== "flux") return undefined;
  return registry.list("equation").flatMap((equation) =>
    inEachDimension(equation).filter((pairing) => fits(plugin, pairing)).slice(0, 1)
  ).map((pairing) => ({ ...pairing, flux: plugin, fluxValues: values as FluxParameters }));
}

/** The copies of the registry's files must have been loaded. */
export function checkCompiles(registry: PluginRegistry, plugin: Plugin, values: Values): Finding[] {
  const fileOf = (plugin: Plugin) => registry.fileOf(plugin);
  const pairings: Pairing[] | undefined = pairingsOf(registry, plugin, values);
  if (!pairings && plugin.kind !== "scheme") return [];
  const hindranceOf = (): Untraceable | undefined =>
    plugin.kind === "scheme"
      ? schemeRoutine(plugin, fileOf(plugin), values, 0.01, true).hindrance
      : pairings!.flatMap((pairing) =>
        assemble({ ...pairing, scheme: upwind1, integrator: sspRk3, positivity: true, fileOf })
          .hindrances()
      ).find(([hindered]) => hindered === plugin)?.[1];
  return [note("compiles", () => {
    const hindrance = hindranceOf();
    return hindrance
      ? `no, so it runs as it is, and slower: ${describeHindrance(hindrance)}`
      : "yes";
  })];
}
