import { resolve } from "node:path";
import { exists, realPath } from "../../io/files.ts";
import { inBatches } from "../../io/in_batches.ts";
import { InputError } from "../../io/input_error.ts";
import { lockFolder } from "../../io/lock.ts";
import { convergenceSummary } from "../../report/summary.ts";
import { studyText, summaryText } from "../../report/terminal.ts";
import { withOrders } from "../../measures/orders.ts";
import { ResultsFolder } from "../../results/results_folder.ts";
import { claimFolder, type Existing } from "../../results/claim_folder.ts";
import { collect, type Collection, withBaseline } from "../../results/merge.ts";
import { convergingCases, withSomeOrders } from "../../results/converging.ts";
import { runsLost } from "../../results/replace_report.ts";
import { type Command, Exit, print, tell } from "../command.ts";
import { withGivenFigures } from "../presenting.ts";
import { existingPolicy, saveReport } from "../saving.ts";

/** Makes `target` a results folder of its own, with every run of the collection. */
async function copyInto(
  target: ResultsFolder,
  { results, runs }: Collection,
  existing: Existing,
): Promise<void> {
  await claimFolder(target, results, existing);
  await inBatches(runs, async ({ folder, ...run }) => {
    await target.snapshots.copyFrom(folder.snapshots, run);
    await target.writeRun(run, folder.readField(run));
  });
}

/** So that the next report of a folder has the same figures. */
async function keepPresentation(folder: ResultsFolder, { results: { presentation } }: Collection) {
  const saved = (await folder.readResults())!;
  if (JSON.stringify(saved.presentation) === JSON.stringify(presentation)) return;
  await folder.writeResults({ ...saved, presentation });
}

/** Writes the report of `sources` into `target`, which may be the one source. */
async function rebuild(
  sources: readonly ResultsFolder[],
  target: ResultsFolder,
  inPlace: boolean,
  existing: Existing,
  revised: (collection: Collection) => Collection | Promise<Collection>,
): Promise<Collection> {
  const gather = async () => await revised(await collect(sources));
  // Locking makes the folder, which a mistyped source must not leave behind.
  const early = inPlace && await exists(target.resultsPath) ? undefined : await gather();
  await using _lock = await lockFolder(target.path, tell);
  const collection = early ?? await gather(), lost = await runsLost(target, collection);
  const lacking = `${lost.length} of its runs (${lost.slice(0, 3).join(", ")}${
    lost.length > 3 ? ", …" : ""
  })`;
  if (inPlace && lost.length > 0 && existing !== "replace") {
    tell(
      `The report in ${target.path} is kept, since a new one would lack ${lacking}. ` +
        "Restore their files, run the study again with --resume, or add --force to replace it.",
    );
    return collection;
  }
  if (inPlace) {
    await target.removePartialFiles();
    await keepPresentation(target, collection);
  } else await copyInto(target, collection, existing);
  await saveReport(collection, target);
  if (lost.length > 0) tell(`The report that was there is replaced by one that lacks ${lacking}.`);
  return collection;
}

export default {
  positionals: { usage: "DIR…", most: Infinity },
  flags: ["out", "force", "baseline", "study", "figures", "csv-fields", "json"],
  details:
    "One folder's report is rebuilt in place. Several are merged into --out (default: report).",
  async run(args) {
    const paths = [...new Set(args.positionals.map((path) => resolve(args.folder, path)))];
    if (paths.length === 0) {
      throw new InputError("Name the folders that --out wrote, as in: report results");
    }
    const out = args.path("out") ??
      (paths.length === 1 ? paths[0] : resolve(args.folder, "report"));
    const inPlace = (await Promise.all(paths.map(realPath))).includes(await realPath(out));
    if (inPlace && paths.length > 1) {
      throw new InputError(`${out} is one of the folders to merge. Give another as --out.`);
    }

    const sources = paths.map((path) => new ResultsFolder(path, tell));
    const collection = await rebuild(
      sources,
      new ResultsFolder(out, tell),
      inPlace,
      existingPolicy(args),
      (saved) => withGivenFigures(args, withBaseline(saved, args.text("baseline"))),
    );
    const { problems, results: { command, spectra, baseline, comparisons } } = collection,
      runs = collection.runs.map(({ record }) => record);
    if (command === "converge") {
      print(
        args,
        { runs: withOrders(runs), spectra, problems },
        () => summaryText(convergenceSummary(withOrders(runs))),
      );
    } else {
      const converging = convergingCases(collection.results);
      const text = () => studyText(runs, converging, baseline);
      print(args, { runs: withSomeOrders(runs, converging), comparisons, spectra, problems }, text);
    }
    problems.forEach(tell);
    return problems.length > 0 ? Exit.checkFailed : Exit.done;
  },
} satisfies Command as Command;
