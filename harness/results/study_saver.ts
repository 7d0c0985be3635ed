import { exists } from "../io/files.ts";
import { inBatches } from "../io/in_batches.ts";
import type { PluginRegistry } from "../registry/registry.ts";
import { cellCount } from "../solver/grid.ts";
import type { Snapshot } from "../solver/simulation.ts";
import type { Outcome } from "../running/run_job.ts";
import type { StateAt } from "../running/stops.ts";
import { fieldCsv, fieldOf, fieldVti } from "./field.ts";
import type { RunPlan } from "../planning/plan.ts";
import { crashed, type RunRecord } from "../running/record.ts";
import { claimFolder, type Existing } from "./claim_folder.ts";
import { referenceToDraw } from "./reference_to_draw.ts";
import type { ResultsFolder } from "./results_folder.ts";
import type { PlannedRun, Results, SavedSnapshot } from "./formats.ts";

/** Roughly what a run's files and figures take, and each value of its field. */
const BYTES_PER_RUN = 50_000;
const BYTES_PER_VALUE = 16;

/** Saves a study as it runs, so that it can be stopped at any moment and resumed. */
export class StudySaver {
  /** The runs that an earlier start finished. */
  readonly done = new Map<string, RunRecord>();
  readonly #planned: Map<string, PlannedRun>;
  /** Of the runs under way. */
  readonly #snapshots = new Map<string, readonly SavedSnapshot[]>();

  private constructor(
    private readonly registry: PluginRegistry,
    readonly folder: ResultsFolder,
    results: Results,
  ) {
    this.#planned = new Map(results.planned.map((run) => [run.id, run]));
  }

  /** `plans` are the runs of this shard. */
  static async open(
    registry: PluginRegistry,
    folder: ResultsFolder,
    results: Results,
    plans: readonly RunPlan[],
    existing: Existing,
  ): Promise<StudySaver> {
    const cases = new Map(results.cases.map((facts) => [facts.name, facts]));
    const values = (plan: RunPlan) =>
      cellCount(plan.n) * (1 + (plan.snapshots?.length ?? 0)) *
      (plan.n.length + cases.get(plan.case)!.variables.length);
    // A study that has begun needs room at least for its next run; a new one for all of them.
    const begun = await exists(folder.resultsPath),
      sizes = plans.map((plan) => BYTES_PER_RUN + BYTES_PER_VALUE * values(plan));
    await claimFolder(
      folder,
      results,
      existing,
      sizes.reduce((room, size) => begun ? Math.max(room, size) : room + size, 1),
    );
    const saver = new StudySaver(registry, folder, results);
    await inBatches(existing === "resume" ? plans : [], async (plan) => {
      const run = await folder.readRun(saver.#planned.get(plan.id)!);
      // A worker's death need not happen again.
      if (!run || crashed(run.record)) return;
      if (saver.#lacksSnapshots(plan, run.snapshots ?? [], run.record.time)) return;
      saver.done.set(plan.id, run.record);
    });
    return saver;
  }

  async readCheckpoint(plan: RunPlan): Promise<Snapshot | undefined> {
    const checkpoint = await this.folder.readCheckpoint(this.#planned.get(plan.id)!);
    if (!checkpoint) return undefined;
    const { snapshots = [], ...state } = checkpoint;
    if (this.#lacksSnapshots(plan, snapshots, state.time)) return undefined;
    this.#snapshots.set(plan.id, snapshots);
    return state;
  }

  writeCheckpoint({ id }: RunPlan, state: Snapshot): Promise<void> {
    const snapshots = this.#snapshots.get(id)?.filter(({ time }) => time <= state.time);
    return this.folder.writeCheckpoint(this.#planned.get(id)!, { ...state, snapshots });
  }

  /** A step that is taken again brings its times again. */
  async writeSnapshot(plan: RunPlan, { time, state }: StateAt): Promise<void> {
    const earlier = this.#snapshots.get(plan.id)?.filter((saved) => saved.time < time) ?? [];
    const field = fieldOf(this.registry, plan, state);
    const sha256 = await this.folder.snapshots.write(plan.id, earlier.length, field);
    const reference = await referenceToDraw(this.registry, plan, time);
    this.#snapshots.set(plan.id, [...earlier, { time, sha256, reference }]);
  }

  async writeRun(plan: RunPlan, { record, state, selection }: Outcome): Promise<void> {
    const { id, identity } = this.#planned.get(plan.id)!, { registry } = this;
    const reference = crashed(record) ? undefined : await referenceToDraw(registry, plan);
    const field = state && fieldOf(registry, plan, state), saved = this.#snapshots.get(id) ?? [];
    this.#snapshots.delete(id);
    await this.folder.snapshots.close(id, saved, field && { time: record.time, field });
    await this.folder.writeRun(
      { id, identity, record, reference, selection, ...saved.length > 0 && { snapshots: saved } },
      field && (plan.n.length === 3 ? fieldVti : fieldCsv)(field),
    );
  }

  /** Whether a run has passed, by `time`, a time that it is now asked to save. */
  #lacksSnapshots(plan: RunPlan, saved: readonly SavedSnapshot[], time: number): boolean {
    const lacking = plan.snapshots?.find((at) =>
      at <= time && !saved.some((one) => one.time === at)
    );
    if (lacking === undefined) return false;
    this.folder.warn(`${plan.id} has no snapshot at t = ${lacking}, and starts again.`);
    return true;
  }
}
