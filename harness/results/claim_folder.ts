import { join } from "node:path";
import { checkWritable, realPath, removeFile } from "../io/files.ts";
import { InputError } from "../io/input_error.ts";
import { studyDifferences } from "./compare_identities.ts";
import { type ResultsFolder, SUMMARIES } from "./results_folder.ts";
import type { Results } from "./formats.ts";
import { existingAmong, filesOfRun, ownFiles } from "./own_files.ts";

/** What to do about results that are already in a folder. */
export type Existing = "refuse" | "replace" | "resume";

const MAX_PROBE_BYTES = 64 * 2 ** 20;

function checkResumable(folder: ResultsFolder, saved: Results, results: Results): void {
  const part = ({ command, shard }: Results) =>
    `${command}${shard.count > 1 ? ` --shard ${shard.index}/${shard.count}` : ""}`;
  const differences = studyDifferences(saved.planned, results.planned);
  if (part(saved) !== part(results)) {
    differences.unshift(`${part(saved)} there, ${part(results)} here`);
  }
  if (differences.length === 0) return;
  throw new InputError(
    [`Cannot resume: ${folder.path} holds another study.`, ...differences].join("\n  ") +
      "\nRestore those settings, or choose another --out.",
  );
}

/** The files of an earlier study that may go, so that `results` can be written. */
async function removable(
  folder: ResultsFolder,
  results: Results,
  existing: Existing,
): Promise<Set<string>> {
  const own = new Set(await ownFiles(folder));
  if (own.size > 0 && existing !== "replace") {
    const resume = existing === "refuse" && results.planned.length > 0
      ? "--resume to go on with it, or "
      : "";
    throw new InputError(
      `${[...own].at(-1)} exists. Choose another --out, or add ${resume}--force to replace it.`,
    );
  }
  const ids = results.planned.filter(({ shard }) => shard === results.shard.index).map(({ id }) =>
    id
  );
  const needed = new Set(
    await existingAmong([
      folder.resultsPath,
      ...SUMMARIES.map((name) => join(folder.path, name)),
      ...await folder.snapshots.of(ids),
      ...ids.flatMap((id) => filesOfRun(folder, id)),
    ]),
  );
  const inTheWay = (path: string, why: string) =>
    new InputError(
      `${path} exists, and ${why}. The study would write over it: move it, or choose another --out.`,
    );
  for (const path of needed) {
    if (!own.has(path)) {
      throw inTheWay(path, "the folder's records do not say that shockbench wrote it");
    }
  }
  const inputs = new Set(await Promise.all(folder.inputs.map(realPath)));
  for (const path of own) {
    if (!inputs.has(await realPath(path))) continue;
    if (needed.has(path)) throw inTheWay(path, "this command reads it");
    own.delete(path);
  }
  return own;
}

/** Makes a folder, which the caller has locked, ready to take `results`, or says why it is not. */
export async function claimFolder(
  folder: ResultsFolder,
  results: Results,
  existing: Existing,
  bytes = 1,
): Promise<void> {
  await checkWritable(folder.resultsPath, Math.min(bytes, MAX_PROBE_BYTES));
  const saved = existing === "resume" ? await folder.readResults() : undefined;
  if (saved) checkResumable(folder, saved, results);
  else {
    for (const path of await removable(folder, results, existing)) await removeFile(path);
    await folder.writeReportIndex({ files: [], runs: [] });
    await folder.writeResults(results);
  }
  await folder.removePartialFiles();
}
