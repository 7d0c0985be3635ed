// Which files in a results folder we wrote. No other file is ever deleted or replaced.
import { basename, join } from "node:path";
import { decodeText, exists, namesIn, readIfPresent } from "../io/files.ts";
import { inBatches } from "../io/in_batches.ts";
import { InputError } from "../io/input_error.ts";
import { NORMS } from "../measures/errors.ts";
import { type ResultsFolder, SUMMARIES } from "./results_folder.ts";
import { type ReportIndex, type Results, RUN } from "./formats.ts";

const unlessDamaged = <T>(reading: Promise<T>): Promise<T | undefined> =>
  reading.catch((error) => {
    if (error instanceof InputError) return undefined;
    throw error;
  });

/** Release 1 kept no index of its report, but the names of its figures follow from the results. */
function release1Figures({ cases, schemes, runs, spectra, command }: Results): string[] {
  const named = (stem: string, endings: string[]) => endings.map((ending) => `${stem}.${ending}`);
  return [
    ...command === "bench" ? ["error-cost"] : [],
    ...spectra.length > 0 ? ["dispersion", "dissipation"] : [],
    ...cases.flatMap(({ name }) =>
      named(name, command === "converge" ? NORMS.map((norm) => `convergence-${norm}`) : ["work"])
    ),
    ...runs.flatMap(({ id, case: name, n }) => [
      `${id}.selection`,
      ...n.length === 1
        ? named(`${name}.${n[0]}`, ["profile", "zoom", "error"])
        : named(id, ["contours", "zoom"]),
    ]),
    ...schemes.flatMap(({ name, training }, k) =>
      training ? named(name, ["loss", `${k}.loss`]) : []
    ),
  ].map((name) => `figures/${name}.svg`);
}

/** What a folder's report is made of, and which runs it shows. */
export async function reportIn(folder: ResultsFolder): Promise<ReportIndex> {
  const index = await unlessDamaged(folder.readReportIndex());
  if (index) return index;
  const results = await unlessDamaged(folder.readResults());
  const hasPage = await exists(join(folder.path, "report.html"));
  return {
    files: [...SUMMARIES, ...results ? release1Figures(results) : []],
    runs: hasPage ? results?.runs.map(({ id }) => id) ?? [] : [],
  };
}

export const filesOfRun = (folder: ResultsFolder, id: string): string[] =>
  (["checkpoints", "fields", "runs"] as const).map((subfolder) => folder.pathOf(subfolder, id));

export async function existingAmong(paths: Iterable<string>): Promise<string[]> {
  const all = [...new Set(paths)], found = await inBatches(all, exists);
  return all.filter((_, k) => found[k]);
}

/** Our files in a folder, each before the record that names it. */
export async function ownFiles(folder: ResultsFolder): Promise<string[]> {
  const results = await unlessDamaged(folder.readResults());
  const ids = results?.planned.filter(({ shard }) => shard === results.shard.index)
    .map(({ id }) => id) ?? [];
  // Where results.json is lost or damaged, each run's own file still says what it is.
  for (const name of results ? [] : await namesIn(join(folder.path, "runs"))) {
    const id = basename(name, ".json");
    if ((await unlessDamaged(RUN.read(folder.pathOf("runs", id))))?.id === id) ids.push(id);
  }
  const bytes = results ? undefined : await readIfPresent(folder.resultsPath, "the results file");
  const isMarked = !!results || !!bytes && decodeText(bytes).includes('"shockbench-results"');
  if (!isMarked && ids.length === 0 && !await exists(folder.reportIndexPath)) return [];
  return await existingAmong([
    ...(await reportIn(folder)).files.map((name) => join(folder.path, name)),
    ...await folder.snapshots.of(ids),
    ...ids.flatMap((id) => filesOfRun(folder, id)),
    ...isMarked || ids.length > 0 && bytes?.length === 0 ? [folder.resultsPath] : [],
  ]);
}
