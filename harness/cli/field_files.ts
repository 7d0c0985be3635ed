// The files that `solve` writes: FILE, and with snapshots STEM.K.vti and STEM.pvd, or STEM.K.csv.
import { basename, extname } from "node:path";
import type { Field } from "../cases/case.ts";
import { checkWritable, exists, filesRead, realPath, writeAtomically } from "../io/files.ts";
import { InputError } from "../io/input_error.ts";
import { fieldCsv, fieldVti } from "../results/field.ts";
import { numbered, seriesPvd } from "../results/snapshot_files.ts";
import { tell } from "./command.ts";

const WRITERS = new Map([[".csv", fieldCsv], [".vti", fieldVti]]);

export class FieldFiles {
  readonly #write: (field: Field) => Iterable<string>;
  readonly #stem: string;
  readonly #series: string | undefined;
  #times: number[] = [];

  constructor(readonly path: string, private readonly snapshots: number) {
    const ending = extname(path), write = WRITERS.get(ending.toLowerCase());
    if (!write) throw new InputError(`--out is ${path}; it must end in .csv or .vti.`);
    this.#write = write;
    this.#stem = path.slice(0, -ending.length);
    this.#series = snapshots > 0 && write === fieldVti ? `${this.#stem}.pvd` : undefined;
  }

  #snapshotPath(k: number): string {
    return numbered(this.#stem, k, extname(this.path).toLowerCase());
  }

  async checkFree(force: boolean): Promise<void> {
    await checkWritable(this.path);
    const inputs = await Promise.all(filesRead().map(realPath));
    const snapshots = Array.from({ length: this.snapshots }, (_, k) => this.#snapshotPath(k));
    for (const path of [this.path, ...snapshots, ...this.#series ? [this.#series] : []]) {
      if (inputs.includes(await realPath(path))) {
        throw new InputError(`--out is ${path}, which this run reads. Choose another file.`);
      }
      if (!force && await exists(path)) {
        throw new InputError(`${path} exists. Add --force to replace it.`);
      }
    }
  }

  async writeSnapshot(time: number, field: Field): Promise<void> {
    const earlier = this.#times.filter((saved) => saved < time);
    const path = this.#snapshotPath(earlier.length);
    await writeAtomically(path, this.#write(field));
    this.#times = [...earlier, time];
    if (!this.#series) tell(`Wrote ${path}, at t = ${time}`);
  }

  /** A run that failed has no final field. */
  async finish(time: number, field: Field | undefined): Promise<void> {
    if (field) {
      await writeAtomically(this.path, this.#write(field));
      tell(`Wrote ${this.path}`);
    }
    if (!this.#series) return;
    const files = this.#times.map((time, k) => ({ time, name: basename(this.#snapshotPath(k)) }));
    if (field) files.push({ time, name: basename(this.path) });
    await writeAtomically(this.#series, seriesPvd(files));
    tell(`Wrote ${this.#series}`);
  }
}
