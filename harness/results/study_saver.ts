import { exists } from "../io/files.ts";
import type { PluginRegistry } from "../registry/registry.ts";
import { cellCount } from "../solver/grid.ts";
import type { Snapshot } from "../solver/simulation.ts";
import type { Outcome } from "../running/run_job.ts";
import { fieldCsv, fieldOf } from "./field.ts";
import type { RunPlan } from "../planning/plan.ts";
import { crashed, type RunRecord } from "../running/record.ts";
import { claimFolder, type Existing } from "./claim_folder.ts";
import { referenceToDraw } from "./describe_study.ts";
import type { ResultsFolder } from "./results_folder.ts";
import type { PlannedRun, Results } from "./formats.ts";

/** Roughly what a run's files and figures take, and each value of its field. */
const BYTES_PER_RUN = 50_000;
const BYTES_PER_VALUE = 16;

/** Saves a study as it runs, so that it can be stopped at any moment and resumed. */
export class StudySaver {
  /** The runs that an earlier start finished. */
  readonly done = new Map<string, RunRecord>();
  readonly #planned: Map<string, PlannedRun>;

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
      cellCount(plan.n) * (plan.n.length + cases.get(plan.case)!.variables.length);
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
    for (const { id } of existing === "resume" ? plans : []) {
      const run = await folder.readRun(saver.#planned.get(id)!);
      // A worker's death need not happen again.
      if (run && !crashed(run.record)) saver.done.set(id, run.record);
    }
    return saver;
  }

  readCheckpoint({ id }: RunPlan): Promise<Snapshot | undefined> {
    return this.folder.readCheckpoint(this.#planned.get(id)!);
  }

  writeCheckpoint({ id }: RunPlan, snapshot: Snapshot): Promise<void> {
    return this.folder.writeCheckpoint(this.#planned.get(id)!, snapshot);
  }

  writeRun(plan: RunPlan, { record, state, selection }: Outcome): Promise<void> {
    const { id, identity } = this.#planned.get(plan.id)!, { registry } = this;
    const reference = crashed(record) ? undefined : referenceToDraw(registry, plan);
    return this.folder.writeRun(
      { id, identity, record, reference, selection },
      state && fieldCsv(fieldOf(registry, plan, state)),
    );
  }
}
