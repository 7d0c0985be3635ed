import { resolve } from "node:path";
import { InputError } from "../../io/input_error.ts";
import { convergenceSummary } from "../../report/summary.ts";
import { formatTable, summaryText } from "../../report/terminal.ts";
import { withOrders } from "../../studies/converge.ts";
import { ResultsFolder } from "../../studies/saved/folder.ts";
import { claimFolder, type Existing } from "../../studies/saved/journal.ts";
import { collect, type Collection } from "../../studies/saved/merge.ts";
import { type Command, Exit, print, tell } from "../command.ts";
import { existingPolicy, publish } from "../saving.ts";

/** Makes `target` a results folder of its own, with every run of the collection. */
async function copyInto(
  target: ResultsFolder,
  { results, runs }: Collection,
  existing: Existing,
): Promise<void> {
  await claimFolder(target, results, existing);
  for (const { folder, ...run } of runs) {
    const field = await folder.readField(run);
    await target.writeRun(run, field && [field]);
  }
}

export default {
  positionals: { usage: "DIR…", most: Infinity },
  flags: ["out", "force", "json"],
  details:
    "One folder's report is rebuilt in place. Several are merged into --out (default: report).",
  async run(args) {
    const paths = [...new Set(args.positionals.map((path) => resolve(args.folder, path)))];
    if (paths.length === 0) {
      throw new InputError("Name the folders that --out wrote, as in: report results");
    }
    const out = args.path("out") ??
      (paths.length === 1 ? paths[0] : resolve(args.folder, "report"));
    const real = (path: string) => Deno.realPath(path).catch(() => path);
    const inPlace = (await Promise.all(paths.map(real))).includes(await real(out));
    if (inPlace && paths.length > 1) {
      throw new InputError(`${out} is one of the folders to merge. Give another as --out.`);
    }

    const collection = await collect(paths.map((path) => new ResultsFolder(path, tell)));
    if (!inPlace) await copyInto(new ResultsFolder(out, tell), collection, existingPolicy(args));
    await publish(collection, out);
    const { problems, results: { command, spectra } } = collection,
      runs = collection.runs.map(({ record }) => record);
    if (command === "converge") {
      print(
        args,
        { runs: withOrders(runs), spectra, problems },
        () => summaryText(convergenceSummary(withOrders(runs))),
      );
    } else {print(args, { runs, spectra, problems }, () =>
        runs.length > 0 ? formatTable(runs) : "No runs.");}
    problems.forEach(tell);
    return problems.length > 0 ? Exit.checkFailed : Exit.done;
  },
} satisfies Command as Command;
