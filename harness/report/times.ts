// The times that figures and tables of cost are made of.
import type { Results, SavedRun } from "../results/formats.ts";
import type { RunRecord } from "../running/record.ts";
import { mixesEngines } from "./run_labels.ts";

type Time = Pick<RunRecord, "seconds" | "nsPerCellStage">;

export class Times {
  readonly #interleaved = new Map<string, Time>();

  constructor({ timings = [] }: Pick<Results, "timings">) {
    for (const { id, ...time } of timings) this.#interleaved.set(id, time);
  }

  /** Interleaved times if all the finished runs have one, and else their own. */
  for(runs: readonly RunRecord[]): { of(run: RunRecord): Time; isRough: boolean; note: string } {
    const timed = (run: RunRecord) => this.#interleaved.get("id" in run ? String(run.id) : "");
    const isRough = runs.some((run) => !run.failure && !timed(run));
    const note = isRough
      ? "The times are rough, since the runs shared the machine. --interleaved times them fairly."
      : "The runs were timed in turns, on one thread.";
    return {
      of: (run) => isRough ? run : timed(run) ?? run,
      isRough,
      note: note + (mixesEngines(runs) ? " They ran on different engines." : ""),
    };
  }
}

/** With their ids, by which `Times` knows them. */
export const recordsOf = (runs: readonly SavedRun[]): (RunRecord & { id: string })[] =>
  runs.map(({ id, record }) => ({ id, ...record }));
