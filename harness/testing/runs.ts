// What tests share to run plugins on their own thread.
import assert from "node:assert/strict";
import { type Case, defineCase } from "../cases/case.ts";
import { loadCopies } from "../engine/plugin_copies.ts";
import type { Plugin } from "../registry/plugin.ts";
import { PluginRegistry } from "../registry/registry.ts";
import { type Outcome, runJob } from "../running/run_job.ts";
import { type Field, fieldOf } from "../results/field.ts";
import type { StudyOptions } from "../planning/settings.ts";
import { planStudy } from "../planning/plan_study.ts";

export async function runOne(
  scheme: string,
  caseName: string,
  options: StudyOptions = {},
  registry = new PluginRegistry(),
): Promise<Outcome & { field?: Field }> {
  const [plan] = await planStudy(
    registry,
    { schemes: [scheme], cases: [caseName], ...options },
    ".",
  );
  await loadCopies(registry.files);
  const outcome = runJob(registry, { plan, timed: false }, () => {})!;
  return { ...outcome, field: outcome.state && fieldOf(registry, plan, outcome.state) };
}

export const BOX = {
  name: "box",
  equation: "euler",
  domain: [[0, 1]],
  n: [40],
  tEnd: 0.1,
} as const;

/** Runs a case that is `BOX` with the given changes. */
export function runCase(
  scheme: string,
  definition: Partial<Case> & Pick<Case, "initial">,
  options: StudyOptions = {},
  ...plugins: Plugin[]
): ReturnType<typeof runOne> {
  const registry = new PluginRegistry();
  for (const plugin of [...plugins, defineCase({ ...BOX, ...definition })]) registry.add(plugin);
  return runOne(scheme, "box", options, registry);
}

export function assertNear(
  actual: number,
  expected: number,
  tolerance: number,
  what = "value",
): void {
  assert.ok(
    Math.abs(actual - expected) <= tolerance,
    `${what} is ${actual}, not ${expected} ± ${tolerance}`,
  );
}

export function assertRelative(
  actual: number,
  expected: number,
  share: number,
  what?: string,
): void {
  assertNear(actual, expected, share * Math.abs(expected), what);
}
