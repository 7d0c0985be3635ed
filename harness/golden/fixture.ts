import * as v from "valibot";
import { finite, StoredFormat } from "../io/stored.ts";
import type { MonitorReadings } from "../measures/monitors.ts";
import type { PluginRegistry } from "../registry/registry.ts";
import { columnsOf, sampleState } from "../solver/lines.ts";
import { modelOf } from "../planning/assemble.ts";
import type { Outcome } from "../running/run_job.ts";
import { partsOf, type RunPlan } from "../planning/plan.ts";
import { namingPlugin } from "../registry/plugin_calls.ts";
import {
  errorsSchema,
  failureSchema,
  monitorsSchema,
  parametersSchema,
} from "../results/record_schema.ts";
import {
  DECIDING_SETTINGS,
  decidingSettings,
  storedSchemas,
  type StoredSettings,
} from "../planning/run_settings.ts";

const settingsSchema = v.object({
  case: v.string(),
  scheme: v.string(),
  integrator: v.string(),
  n: v.array(finite),
  ...storedSchemas(DECIDING_SETTINGS),
});

/** One list for each conserved variable, x fastest. */
const stateSchema = v.array(v.array(finite));

const fixtureSchema = v.object({
  settings: settingsSchema,
  parameters: parametersSchema,
  steps: finite,
  errors: v.nullable(errorsSchema),
  failure: v.nullable(failureSchema),
  monitors: v.optional(monitorsSchema),
  initial: stateSchema,
  final: v.nullable(stateSchema),
});

export type GoldenSettings =
  & Omit<v.InferOutput<typeof settingsSchema>, keyof StoredSettings>
  & Partial<StoredSettings>;
export type Fixture = Omit<v.InferOutput<typeof fixtureSchema>, "settings" | "monitors"> & {
  monitors?: MonitorReadings;
  settings: GoldenSettings;
};

export const FIXTURE = new StoredFormat<Fixture>("golden", 1, fixtureSchema);

/** Lists a folder's fixtures by file name, so that a lost one is noticed. */
export const INDEX = new StoredFormat<{ fixtures: Record<string, GoldenSettings> }>(
  "golden-index",
  1,
  v.object({ fixtures: v.record(v.string(), settingsSchema) }),
);

export const settingsOf = (plan: RunPlan): GoldenSettings => ({
  case: plan.case,
  scheme: plan.scheme.canonical,
  integrator: plan.integrator.canonical,
  n: [...plan.n],
  ...decidingSettings(plan),
});

/** The initial conserved variables as the case gives them on this machine. */
export function initialColumns(registry: PluginRegistry, plan: RunPlan): Float64Array[] {
  const { equation, case: testCase } = partsOf(registry, plan), model = modelOf(equation, testCase);
  return columnsOf(
    namingPlugin(
      registry,
      testCase,
      () => sampleState(model, { n: plan.n, domain: testCase.domain }, testCase.initial),
    ),
    model.variables.length,
  );
}

export function fixtureOf(
  registry: PluginRegistry,
  plan: RunPlan,
  { record, state }: Outcome,
): Fixture {
  const fresh = initialColumns(registry, plan);
  const lists = (state: Float64Array) =>
    columnsOf(state, fresh.length).map((column) => [...column]);
  return {
    settings: settingsOf(plan),
    parameters: record.parameters,
    steps: record.steps,
    errors: record.errors,
    failure: record.failure ? { ...record.failure, position: [...record.failure.position] } : null,
    monitors: record.monitors,
    initial: plan.initial ? lists(plan.initial) : fresh.map((column) => [...column]),
    final: state ? lists(state) : null,
  };
}
