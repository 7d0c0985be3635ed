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
export * from "./harness/registry/plugin_exports.ts";
export { createRegistry, type Registry } from "./harness/registry/registry.ts";
export { type RunOptions, runStudy } from "./harness/library/run_study.ts";
export type { StudyOptions } from "./harness/planning/settings.ts";
export type { RunRecord } from "./harness/running/record.ts";
export type { Comparison } from "./harness/results/comparisons.ts";
export type { Field } from "./harness/results/field.ts";
export { formatTable } from "./harness/report/terminal.ts";
export { InputError } from "./harness/io/input_error.ts";
