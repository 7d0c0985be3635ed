// Joins the workers, the golden check and saving: what the command line and the library both do.
import { prepareReplay, type Replay } from "../golden/replay.ts";
import { GoldenFolder } from "../golden/golden_folder.ts";
import { exists } from "../io/files.ts";
import { InputError } from "../io/input_error.ts";
import type { PluginRegistry } from "../registry/registry.ts";
import type { Job, Outcome } from "../running/run_job.ts";
import type { RunPlan } from "../planning/plan.ts";
import { type PoolClient, runOnWorkers } from "../running/worker_pool.ts";
import { repeatedForTiming } from "../running/timing_repeats.ts";
import { integratorWarning } from "../planning/try_plugins.ts";
import { uniqueBy } from "../planning/unique.ts";
import type { RunRecord } from "../running/record.ts";
import type { StudySaver } from "../results/study_saver.ts";

export interface RunPlansOptions {
  readonly workers: number;
  readonly goldenFolders: readonly GoldenFolder[];
  readonly tolerance: number;
  readonly timed: boolean;
  readonly saving?: {
    readonly saver: StudySaver;
    readonly checkpoints: NonNullable<Job["checkpoints"]>;
  };
  warn(message: string): void;
  readonly onProgress?: PoolClient["onProgress"];
  /** Without this and without `saving`, no snapshots are taken. */
  readonly onSnapshot?: PoolClient["onSnapshot"];
  /** `findings` say how the run differs from its golden. */
  onOutcome?(plan: RunPlan, outcome: Outcome, findings: readonly string[]): void | Promise<void>;
}

export async function goldenFoldersFor(fixtures: string | undefined): Promise<GoldenFolder[]> {
  if (fixtures === undefined) return [GoldenFolder.BUILT_IN];
  if (await exists(fixtures)) return [await GoldenFolder.at(fixtures), GoldenFolder.BUILT_IN];
  throw new InputError(
    `There is no folder ${fixtures}. Check the path, or record goldens there with golden --update.`,
  );
}

/**
 * Runs the plans and checks each against its golden. The records are in the order of `plans`.
 */
export async function runPlans(
  registry: PluginRegistry,
  plans: readonly RunPlan[],
  how: RunPlansOptions,
): Promise<RunRecord[]> {
  const integrators = uniqueBy(plans.map((plan) => plan.integrator), ({ canonical }) => canonical);
  for (const warning of new Set(integrators.map((choice) => integratorWarning(registry, choice)))) {
    if (warning) how.warn(warning);
  }
  const { saver, checkpoints } = how.saving ?? {};
  const replays = new Map<string, Replay>(), records = new Map(saver?.done);
  const isWorthRepeating = repeatedForTiming(plans);
  const onSnapshot = saver?.writeSnapshot.bind(saver) ?? how.onSnapshot;
  const told = new Set<string>();
  await runOnWorkers(registry, plans.filter(({ id }) => !records.has(id)), how.workers, {
    async jobFor(plan) {
      if (checkpoints && Atomics.load(checkpoints.stop, 0)) return undefined;
      const replay = await prepareReplay(registry, plan, how.goldenFolders, how.tolerance);
      replays.set(plan.id, replay);
      return {
        plan: onSnapshot ? replay.plan : { ...replay.plan, snapshots: undefined },
        timed: how.timed && isWorthRepeating(plan),
        surveyed: !!saver && !plan.inBulk,
        checkpoints,
        resume: await saver?.readCheckpoint(plan),
      };
    },
    onProgress: how.onProgress,
    onSnapshot,
    onCheckpoint: saver?.writeCheckpoint.bind(saver),
    async onOutcome({ id }, unjudged) {
      const { plan, judge } = replays.get(id)!, { golden, findings } = judge(unjudged);
      const outcome = { ...unjudged, record: { ...unjudged.record, golden } };
      replays.delete(id);
      for (const notice of outcome.notices ?? []) {
        if (!told.has(notice)) how.warn(notice);
        told.add(notice);
      }
      records.set(id, outcome.record);
      await saver?.writeRun(plan, outcome);
      await how.onOutcome?.(plan, outcome, findings);
    },
  });
  return plans.flatMap(({ id }) => records.get(id) ?? []);
}
