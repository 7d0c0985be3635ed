import type { RunRecord } from "../running/record.ts";
import sod from "../cases/shock_tubes/sod.ts";
import { RUN_SETTINGS, type StoredSettings } from "../planning/run_settings.ts";

const DEFAULTS = Object.fromEntries(
  RUN_SETTINGS.map(({ name, run }) => [name, run.default(sod)]),
) as StoredSettings;

/** A made-up record, for tests of what shows records. */
export const sampleRun = (changes: Partial<RunRecord> = {}): RunRecord => ({
  case: "sod",
  scheme: "a",
  integrator: "ssp-rk3",
  equation: "euler",
  n: [200],
  ...DEFAULTS,
  parameters: {},
  status: changes.failure ? "failed" : "ok",
  steps: 100,
  time: 0.2,
  errors: { l1: 1.25e-3, l2: 2e-3, linf: 0.05 },
  magnitude: 1,
  overshoot: 0,
  excessVariation: 0.01,
  limitedFaces: 0,
  golden: "none",
  seconds: 0.02,
  nsPerCellStage: 300,
  workers: 1,
  ...changes,
});
