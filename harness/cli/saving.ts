// The --out side of bench, converge and spectrum.
import { join, relative } from "node:path";
import { goldenFoldersFor } from "../library/run_plans.ts";
import { filesRead, shown } from "../io/files.ts";
import { InputError } from "../io/input_error.ts";
import { lockFolder } from "../io/lock.ts";
import { checkPositive } from "../io/numbers.ts";
import { workerCount } from "../running/worker_pool.ts";
import type { RunRecord } from "../running/record.ts";
import type { Existing } from "../results/claim_folder.ts";
import { describeStudy } from "../results/describe_study.ts";
import { ResultsFolder } from "../results/results_folder.ts";
import { StudySaver } from "../results/study_saver.ts";
import { collect, type Collection, withBaseline } from "../results/merge.ts";
import { replaceReport } from "../results/replace_report.ts";
import { assignShards, parseShard, WHOLE } from "../planning/shard.ts";
import type { Arguments } from "./arguments.ts";
import { tell } from "./command.ts";
import { interruptibly } from "./interrupt.ts";
import type { PlannedStudy } from "./plan_parts.ts";
import { checkAgainstPlans, timeInTurns, withPresentation } from "./presenting.ts";
import { runWithProgress } from "./run_with_progress.ts";

const DEFAULT_CHECKPOINT_SECONDS = 60;

export function existingPolicy(args: Arguments): Existing {
  if (args.has("force") && args.has("resume")) {
    throw new InputError("--force starts again and --resume goes on. Keep one.");
  }
  return args.has("force") ? "replace" : args.has("resume") ? "resume" : "refuse";
}

/** Writes the summaries, the figures and the page. */
export async function saveReport(collection: Collection, folder: ResultsFolder): Promise<void> {
  const { writeReport } = await import("../report/write_report.ts");
  await replaceReport(folder, collection, (all, path) => writeReport(all, path, tell));
  tell(`Wrote ${join(folder.path, "report.html")}`);
}

/** Runs this shard of a study, saving it if --out is given. Undefined if it was interrupted. */
export async function runAndSave(
  args: Arguments,
  command: "bench" | "converge",
  planned: PlannedStudy,
): Promise<RunRecord[] | undefined> {
  const { registry, plans: study, presentation, interleaved } = planned;
  const shard = args.has("shard") ? parseShard(args.text("shard")!) : WHOLE,
    shards = assignShards(study, shard.count);
  const plans = study.filter(({ id }) => shards.get(id) === shard.index);
  const goldenFolders = await goldenFoldersFor(args.path("fixtures"));
  const out = args.path("out"),
    workers = workerCount(args.number("workers")),
    how = { workers, goldenFolders, timed: command === "bench" };
  if (out === undefined) {
    const idle = ([
      "resume",
      "force",
      "checkpoint-every",
      "figures",
      "csv-fields",
      "interleaved",
      "snapshots",
    ] as const)
      .find((
        flag,
      ) => args.has(flag));
    if (idle) throw new InputError(`--${idle} needs a folder to work on. Add --out DIR.`);
    if (presentation.figures || presentation.tables) {
      tell("The study's figures and tables need a folder. Add --out DIR to get them.");
    }
    return await runWithProgress(args, registry, plans, how);
  }
  if (interleaved && shard.count > 1) {
    throw new InputError(
      "Runs that are timed in turns must share a machine. Leave out --shard or --interleaved.",
    );
  }

  const seconds = checkPositive(
    "--checkpoint-every",
    args.number("checkpoint-every") ?? DEFAULT_CHECKPOINT_SECONDS,
    1e9,
  );
  const plugins = study.some(({ inEnsemble }) => inEnsemble)
    ? registry.files.map((url) => relative(args.folder, shown(new URL(url))))
    : undefined;
  const described = await describeStudy(registry, command, study, shard, planned.schemes);
  const cases = described.cases.map((facts) =>
    planned.converging.has(facts.name) ? { ...facts, converges: true } : facts
  );
  const results = { ...described, cases, spectra: planned.spectra, plugins },
    existing = existingPolicy(args);
  await checkAgainstPlans(planned, results);
  const folder = new ResultsFolder(out, tell, filesRead()),
    stop = new Int32Array(new SharedArrayBuffer(4));
  await using _lock = await lockFolder(out, tell);
  const saver = await StudySaver.open(registry, folder, results, plans, existing);
  if (saver.done.size > 0) tell(`${saver.done.size} of ${plans.length} runs are already done.`);
  const runs = await interruptibly(
    () => Atomics.store(stop, 0, 1),
    () =>
      runWithProgress(args, registry, plans, {
        ...how,
        saving: { saver, checkpoints: { seconds, stop } },
      }),
  );
  // A resumed study may have been given another baseline or other figures, or be of an older release.
  const saved = await collect([folder], true), { schemes, spectra } = results;
  let collection = withPresentation(
    withBaseline(
      { ...saved, results: { ...saved.results, cases, schemes, spectra } },
      results.baseline,
    ),
    presentation,
  );
  await folder.writeResults(collection.results);
  if (runs.length < plans.length) {
    tell(
      `Stopped with ${runs.length} of ${plans.length} runs done. The same command with --resume goes on from here.`,
    );
    return undefined;
  }
  if (interleaved) {
    const timings = await timeInTurns(planned, runs);
    collection = { ...collection, results: { ...collection.results, timings } };
    await folder.writeResults(collection.results);
  }
  await saveReport(collection, folder);
  return runs;
}
