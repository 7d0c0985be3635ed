import type { Curve } from "../measures/reference_table.ts";
import type { Choice } from "../registry/choice.ts";
import type { PluginRegistry } from "../registry/registry.ts";
import type { Parts } from "./assemble.ts";
import { type RunSettings, solverSettings } from "./run_settings.ts";

/** One validated run. Plain data, so that it can go to a worker. */
export interface RunPlan extends RunSettings {
  /** Unique within a study, and safe as a file name. */
  readonly id: string;
  readonly case: string;
  readonly equation: string;
  readonly scheme: Choice;
  readonly integrator: Choice;
  readonly n: readonly number[];
  /** In arbitrary units, with the steps estimated from the initial wave speeds. */
  readonly cost: number;
  /** Takes the place of the case's exact solution. */
  readonly reference?: Curve;
  /** Takes the place of the case's initial data. */
  readonly initial?: Float64Array;
}

export const partsOf = (registry: PluginRegistry, plan: RunPlan): Parts => ({
  case: registry.get("case", plan.case),
  equation: registry.get("equation", plan.equation),
  scheme: registry.get("scheme", plan.scheme.name),
  schemeValues: plan.scheme.values,
  integrator: registry.get("integrator", plan.integrator.name),
  integratorValues: plan.integrator.values,
  n: plan.n,
  ...solverSettings(plan, registry.get("case", plan.case)),
});
