import { resolveCase } from "../cases/resolve_case.ts";
import type { Flux, FluxParameters } from "../fluxes/flux.ts";
import type { ErrorTarget } from "../measures/run_measures.ts";
import { chooseCase } from "../registry/case_choice.ts";
import type { Choice } from "../registry/choice.ts";
import { KINDS, type Plugin } from "../registry/plugin.ts";
import type { PluginRegistry } from "../registry/registry.ts";
import type { Parts } from "./assemble.ts";
import { type RunSettings, solverSettings } from "./run_settings.ts";

/** A report shows no more runs than this one by one. */
export const MAX_DRAWN_RUNS = 2000;

/** One validated run. Plain data, so that it can go to a worker. */
export interface RunPlan extends RunSettings, ErrorTarget {
  /** Unique within a study, and safe as a file name. */
  readonly id: string;
  /** With the parameters that differ from their defaults. */
  readonly case: string;
  /** The case's parameter `seed`, if it has one. */
  readonly seed?: number;
  /** Whether the study runs the case on other seeds too. */
  readonly inEnsemble?: boolean;
  /** Whether it is one of too many for a report to draw each. It saves less to draw from. */
  readonly inBulk?: boolean;
  readonly isBaseline?: boolean;
  readonly equation: string;
  readonly scheme: Choice;
  readonly integrator: Choice;
  readonly n: readonly number[];
  /** In arbitrary units, with the steps estimated from the initial wave speeds. */
  readonly cost: number;
  /** The times before the final one at which its field is wanted, in order. */
  readonly snapshots?: readonly number[];
  /** Takes the place of the case's initial data. */
  readonly initial?: Float64Array;
  /** Native code may be used only if it is sure to give JavaScript's bits. */
  readonly exactMath?: boolean;
  /** Why the engine is not native, though the run would repay that. */
  readonly noNativeCode?: string;
}

/** The scheme that a study compares the others with, as its records name it. */
export const baselineOf = (plans: readonly RunPlan[]): string | undefined =>
  plans.find(({ isBaseline }) => isBaseline)?.scheme.label;

export type PlannedParts = Parts & { readonly flux: Flux };

export const pluginsOf = (parts: PlannedParts): Plugin[] => KINDS.map((kind) => parts[kind]);

export function partsOf(registry: PluginRegistry, plan: RunPlan): PlannedParts {
  const { plugin, values } = chooseCase(registry, plan.case);
  const testCase = resolveCase(plugin, values, plan.n);
  return {
    case: testCase,
    casePlugin: plugin,
    caseValues: values,
    equation: registry.get("equation", plan.equation),
    scheme: registry.get("scheme", plan.scheme.name),
    schemeValues: plan.scheme.values,
    integrator: registry.get("integrator", plan.integrator.name),
    integratorValues: plan.integrator.values,
    flux: registry.get("flux", plan.flux.name),
    fluxValues: plan.flux.values as FluxParameters,
    n: plan.n,
    exactMath: plan.exactMath,
    fileOf: (plugin) => registry.fileOf(plugin),
    ...solverSettings(plan, testCase),
  };
}
