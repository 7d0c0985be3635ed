import { resolve } from "node:path";
import { goldenFoldersFor, runPlans } from "./run_plans.ts";
import { DEFAULT_TOLERANCE } from "../golden/compare.ts";
import { InputError, unknownName } from "../io/input_error.ts";
import { PluginRegistry, type Registry } from "../registry/registry.ts";
import { type Field, fieldOf } from "../results/field.ts";
import { SETTINGS, type StudyOptions } from "../planning/settings.ts";
import { baselineOf } from "../planning/plan.ts";
import { type Comparison, comparisonsField } from "../results/comparisons.ts";
import { planStudy } from "../planning/plan_study.ts";
import { workerCount } from "../running/worker_pool.ts";
import type { RunRecord } from "../running/record.ts";

/** How to run a study. */
export interface RunOptions {
  /** Default: the built-in plugins. */
  readonly registry?: Registry;
  /** Default: all cores. */
  readonly workers?: number;
  /** A folder of the user's goldens, which is searched before the built-in ones. */
  readonly fixtures?: string;
  /** Called as each run ends, with its final field unless it failed, and those of `snapshots`. */
  onRun?(
    record: RunRecord,
    field: Field | undefined,
    snapshots: { time: number; field: Field }[],
  ): void | Promise<void>;
}

const namesWhere = (wanted: (setting: typeof SETTINGS[number]) => boolean): string[] =>
  SETTINGS.filter(wanted).map(({ name }) => name);
const LISTS = namesWhere(({ list }) => list === true);
const OPTIONS = [
  ...LISTS,
  ...namesWhere(({ list }) => list !== true),
  "registry",
  "workers",
  "fixtures",
  "onRun",
];

/**
 * Runs a study. A run that blows up has a record that says so; bad options throw an `InputError`
 * before any run starts. With a baseline or an ensemble, there are `comparisons` too.
 */
export async function runStudy(
  options: StudyOptions & RunOptions = {},
): Promise<{ runs: RunRecord[]; comparisons?: Comparison[] }> {
  // `deno run` checks no types, and a misspelt option would pass unnoticed.
  for (const [name, value] of Object.entries(options)) {
    if (!OPTIONS.includes(name)) throw unknownName("option", name, OPTIONS);
    if (LISTS.includes(name) && value !== undefined && !Array.isArray(value)) {
      throw new InputError(`The option ${name} must be an array.`);
    }
  }
  const { registry = new PluginRegistry(), fixtures, onRun } = options;
  if (!(registry instanceof PluginRegistry)) {
    throw new InputError("The registry must come from createRegistry().");
  }
  const workers = workerCount(options.workers),
    plans = await planStudy(registry, options, Deno.cwd());
  const snapshots = new Map<string, { time: number; field: Field }[]>();
  const runs = await runPlans(registry, plans, {
    workers,
    goldenFolders: await goldenFoldersFor(fixtures && resolve(fixtures)),
    tolerance: DEFAULT_TOLERANCE,
    timed: true,
    warn: (message) => console.error("%s", message),
    onSnapshot: onRun && ((plan, { time, state }) => {
      const earlier = snapshots.get(plan.id)?.filter((saved) => saved.time < time) ?? [];
      snapshots.set(plan.id, [...earlier, { time, field: fieldOf(registry, plan, state) }]);
    }),
    onOutcome(plan, { record, state }) {
      const own = snapshots.get(plan.id) ?? [];
      snapshots.delete(plan.id);
      return onRun?.(record, state && fieldOf(registry, plan, state), own);
    },
  });
  return { runs, ...comparisonsField(runs, baselineOf(plans)) };
}
