// Joins the pool, the golden check and the journal: what the command line and the library both do.
import { prepareReplay, type Replay } from "./golden/replay.ts";
import { Shelf } from "./golden/shelf.ts";
import { exists } from "./io/files.ts";
import { InputError } from "./io/input_error.ts";
import type { PluginRegistry } from "./registry/registry.ts";
import type { Job, Outcome } from "./studies/execute.ts";
import type { RunPlan } from "./studies/plan.ts";
import { type Client, performAll } from "./studies/pool.ts";
import type { RunRecord } from "./studies/record.ts";
import type { Journal } from "./studies/saved/journal.ts";

export interface Conduct {
  readonly workers: number;
  readonly shelves: readonly Shelf[];
  readonly tolerance: number;
  readonly timed: boolean;
  readonly saving?: {
    readonly journal: Journal;
    readonly checkpoints: NonNullable<Job["checkpoints"]>;
  };
  readonly onProgress?: Client["onProgress"];
  /** `findings` say how the run differs from its golden. */
  onOutcome?(plan: RunPlan, outcome: Outcome, findings: readonly string[]): void | Promise<void>;
}

export async function shelvesFor(fixtures: string | undefined): Promise<Shelf[]> {
  if (fixtures === undefined) return [Shelf.BUILT_IN];
  if (await exists(fixtures)) return [await Shelf.at(fixtures), Shelf.BUILT_IN];
  throw new InputError(
    `There is no folder ${fixtures}. Check the path, or record goldens there with golden --update.`,
  );
}

/**
 * Performs the runs and checks each against its golden. The records are in the order of `plans`.
 */
export async function conduct(
  registry: PluginRegistry,
  plans: readonly RunPlan[],
  how: Conduct,
): Promise<RunRecord[]> {
  const { journal, checkpoints } = how.saving ?? {};
  const replays = new Map<string, Replay>(), records = new Map(journal?.done);
  await performAll(registry, plans.filter(({ id }) => !records.has(id)), how.workers, {
    async jobFor(plan) {
      if (checkpoints && Atomics.load(checkpoints.stop, 0)) return undefined;
      const replay = await prepareReplay(registry, plan, how.shelves, how.tolerance);
      replays.set(plan.id, replay);
      return {
        plan: replay.plan,
        timed: how.timed,
        surveyed: !!journal,
        checkpoints,
        resume: await journal?.readCheckpoint(plan),
      };
    },
    onProgress: how.onProgress,
    onCheckpoint: journal?.writeCheckpoint.bind(journal),
    async onOutcome({ id }, unjudged) {
      const { plan, judge } = replays.get(id)!, { golden, findings } = judge(unjudged);
      const outcome = { ...unjudged, record: { ...unjudged.record, golden } };
      replays.delete(id);
      records.set(id, outcome.record);
      await journal?.writeRun(plan, outcome);
      await how.onOutcome?.(plan, outcome, findings);
    },
  });
  return plans.flatMap(({ id }) => records.get(id) ?? []);
}
