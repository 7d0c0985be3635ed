import { dirname, join } from "node:path";
import { exists, namesIn, partialPath, reasonOf, removeFile } from "../io/files.ts";
import { InputError } from "../io/input_error.ts";
import type { ResultsFolder } from "./results_folder.ts";
import type { Collection } from "./merge.ts";
import { reportIn } from "./own_files.ts";

const INNER_FOLDERS = ["figures", "tables", "fields"];

/** The runs that a folder's report shows, and a report of `collection` would not. */
export async function runsLost(folder: ResultsFolder, { runs }: Collection): Promise<string[]> {
  const kept = new Set(runs.map(({ id }) => id));
  return (await reportIn(folder)).runs.filter((id) => !kept.has(id));
}

/**
 * Has `write` make a report aside, then puts it in the place of the folder's last one. So a failure
 * leaves that one whole, and the index learns the name of each file before the file is there.
 */
export async function replaceReport(
  folder: ResultsFolder,
  collection: Collection,
  write: (collection: Collection, path: string) => Promise<void>,
): Promise<void> {
  const draft = partialPath(join(folder.path, "report.html")), old = await reportIn(folder);
  try {
    await write(collection, draft);
    const names = [];
    for (const inner of INNER_FOLDERS) {
      names.push(...(await namesIn(join(draft, inner))).map((name) => `${inner}/${name}`));
    }
    names.push(...(await namesIn(draft)).filter((name) => !INNER_FOLDERS.includes(name)));
    const files = [];
    for (const name of names) {
      const path = join(folder.path, name);
      if (old.files.includes(name) || !await exists(path)) files.push(name);
      else folder.warn(`${path} is not shockbench's, and stays. Move it to get the report's own.`);
    }
    await folder.writeReportIndex({ ...old, files: [...new Set([...old.files, ...files])] });
    for (const name of files) {
      const path = join(folder.path, name);
      await Deno.mkdir(dirname(path), { recursive: true })
        .then(() => Deno.rename(join(draft, name), path))
        .catch((error) => {
          throw new InputError(`Cannot write ${path}: ${reasonOf(error)}.`);
        });
    }
    for (const name of new Set(old.files).difference(new Set(files))) {
      await removeFile(join(folder.path, name));
    }
    await folder.writeReportIndex({ files, runs: collection.runs.map(({ id }) => id) });
  } finally {
    await Deno.remove(draft, { recursive: true }).catch(() => {});
  }
}
