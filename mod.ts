/**
 * Plugins and studies for shock-capturing schemes.
 *
 * ```ts
 * import { formatTable, runStudy } from "shockbench";
 *
 * const { runs } = await runStudy({ schemes: ["teno6-opt", "neno6"], cases: ["sod"] });
 * console.log(formatTable(runs));
 * ```
 *
 * @module
 */
export { defineScheme, type Kernel, type Scheme } from "./schemes/scheme.ts";
export { denseNetwork, type NetworkOptions } from "./schemes/network/dense_network.ts";
export { defineEquation, type Equation, type Model } from "./equations/equation.ts";
export { defineIntegrator, type Integrator } from "./integrators/integrator.ts";
export { defineFlux, type Face, type Flux } from "./harness/fluxes/flux.ts";
export { type Case, defineCase } from "./harness/cases/case.ts";
export type { Monitor } from "./harness/cases/monitor.ts";
export { createRegistry, type Registry } from "./harness/registry/registry.ts";
export { type RunOptions, runStudy } from "./harness/library/run_study.ts";
export type { StudyOptions } from "./harness/planning/settings.ts";
export type { RunRecord } from "./harness/running/record.ts";
export type { Comparison } from "./harness/results/comparisons.ts";
export type { Field } from "./harness/results/field.ts";
export { formatTable } from "./harness/report/terminal.ts";
export { InputError } from "./harness/io/input_error.ts";
