// A run's record as stored files hold it.
import * as v from "valibot";
import { finite } from "../io/stored.ts";
import { RUN_SETTINGS, storedSchemas } from "../planning/run_settings.ts";

export const errorsSchema = v.object({ l1: finite, l2: finite, linf: finite });

export const failureSchema = v.object({
  step: finite,
  time: finite,
  position: v.array(finite),
  quantity: v.string(),
  reason: v.string(),
});

export const parametersSchema = v.record(v.string(), v.union([finite, v.string()]));

export const monitorsSchema = v.object({
  times: v.array(finite),
  values: v.record(v.string(), v.array(v.nullable(finite))),
});

export const recordSchema = v.object({
  case: v.string(),
  seed: v.optional(finite),
  scheme: v.string(),
  integrator: v.string(),
  equation: v.string(),
  n: v.array(finite),
  ...storedSchemas(RUN_SETTINGS),
  parameters: parametersSchema,
  variable: v.optional(v.string()),
  status: v.picklist(["ok", "failed"]),
  failure: v.optional(v.object({ ...failureSchema.entries, advice: v.optional(v.string()) })),
  warnings: v.optional(v.array(v.string())),
  steps: finite,
  time: finite,
  errors: v.nullable(errorsSchema),
  magnitude: v.nullable(finite),
  overshoot: v.nullable(finite),
  excessVariation: v.nullable(finite),
  limitedFaces: finite,
  monitors: v.optional(monitorsSchema),
  golden: v.picklist(["match", "differs", "none"]),
  seconds: finite,
  nsPerCellStage: finite,
  workers: finite,
});
