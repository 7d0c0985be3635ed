// The fields that runs save on their way: snapshots/ID.K.vti, and ID.pvd, which lists them for ParaView.
import { join } from "node:path";
import type { Field } from "../cases/case.ts";
import { namesIn, readIfPresent, removeFile, sha256, writeAtomically } from "../io/files.ts";
import { fieldVti } from "./field.ts";
import { checkedField, valuesInVti } from "./field_file.ts";
import type { SavedRun, SavedSnapshot } from "./formats.ts";

const NAME = /^(.+)\.(?:(\d{4})\.vti|pvd)$/;

export const numbered = (stem: string, k: number, ending: string): string =>
  `${stem}.${String(k).padStart(4, "0")}${ending}`;

/** A time series of files that lie beside it. */
export function seriesPvd(files: readonly { time: number; name: string }[]): string {
  const escaped = (name: string) => name.replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`);
  const entries = files.map(({ time, name }) =>
    `<DataSet timestep="${time}" part="0" file="${escaped(name)}"/>\n`
  );
  return `<?xml version="1.0"?>
<VTKFile type="Collection" version="1.0" byte_order="LittleEndian">
<Collection>
${entries.join("")}</Collection>
</VTKFile>
`;
}

type Listed = Pick<SavedRun, "id" | "snapshots">;

export class SnapshotFiles {
  constructor(readonly folder: string) {}

  #path(id: string, k: number): string {
    return join(this.folder, numbered(id, k, ".vti"));
  }

  /** The files that are there of these runs, from the `first` snapshot on. */
  async of(ids: Iterable<string>, first = 0): Promise<string[]> {
    const wanted = new Set(ids);
    return (await namesIn(this.folder)).filter((name) => {
      const [, id, k] = NAME.exec(name) ?? [];
      return wanted.has(id) && (k === undefined || Number(k) >= first);
    }).map((name) => join(this.folder, name));
  }

  /** Returns the file's SHA-256. */
  async write(id: string, k: number, field: Field): Promise<string> {
    const pieces = [...fieldVti(field)];
    await writeAtomically(this.#path(id, k), pieces);
    return sha256(...pieces);
  }

  /** Ends a run's series: with its final field, unless it failed. What an earlier try left goes. */
  async close(id: string, saved: readonly SavedSnapshot[], end?: { time: number; field: Field }) {
    const times = [...saved, ...end && saved.length > 0 ? [end] : []].map(({ time }) => time);
    for (const path of await this.of([id], times.length)) await removeFile(path);
    if (times.length === 0) return;
    if (end) await this.write(id, saved.length, end.field);
    const files = times.map((time, k) => ({ time, name: numbered(id, k, ".vti") }));
    await writeAtomically(join(this.folder, `${id}.pvd`), seriesPvd(files));
  }

  #checked({ id, snapshots }: Listed, k: number): AsyncIterable<string | Uint8Array> {
    return checkedField(this.#path(id, k), snapshots![k].sha256, "snapshot");
  }

  /** Throws unless all are as they were written. */
  async check(run: Listed): Promise<void> {
    for (const k of run.snapshots?.keys() ?? []) for await (const _ of this.#checked(run, k));
  }

  /** Some variables of the k-th, given by their places among all. */
  async read(run: Listed, k: number, places: readonly number[]): Promise<Float64Array[]> {
    return await valuesInVti(this.#checked(run, k), places);
  }

  async copyFrom(source: SnapshotFiles, { id, snapshots }: Listed): Promise<void> {
    for (const path of snapshots ? await source.of([id]) : []) {
      const bytes = await readIfPresent(path, "the snapshot");
      await writeAtomically(join(this.folder, path.slice(source.folder.length)), bytes!);
    }
  }
}
