import { join } from "node:path";
import { writeAtomically } from "../io/files.ts";
import { fieldCsv } from "../results/field.ts";
import type { Collection } from "../results/merge.ts";

/** Writes the final field of each 3D run as fields/ID.csv in `folder`. */
export async function writeCsvFields({ results, runs }: Collection, folder: string): Promise<void> {
  for (const run of runs.filter(({ record }) => record.n.length === 3)) {
    const { domain, variables } = results.cases.find(({ name }) => name === run.record.case)!;
    const values = await run.folder.readVariables(run, [...variables.keys()]);
    const field = values && { grid: { n: run.record.n, domain }, variables, values };
    if (field) await writeAtomically(join(folder, "fields", `${run.id}.csv`), fieldCsv(field));
  }
}
