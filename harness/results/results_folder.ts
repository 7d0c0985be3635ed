import { createHash } from "node:crypto";
import { join } from "node:path";
import {
  decodeText,
  type Pieces,
  readIfPresent,
  removeFile,
  removePartials,
  writeAtomically,
} from "../io/files.ts";
import { InputError } from "../io/input_error.ts";
import { cellCount } from "../solver/grid.ts";
import { type Checkpoint, decodeCheckpoint, encodeCheckpoint } from "./checkpoint.ts";
import {
  type PlannedRun,
  REPORT_INDEX,
  type ReportIndex,
  RESULTS,
  type Results,
  RUN,
  type SavedRun,
} from "./formats.ts";
import { checkedField, fieldEnding, valuesInVti } from "./field_file.ts";
import { sameIdentity } from "./compare_identities.ts";
import { SnapshotFiles } from "./snapshot_files.ts";

const RESULTS_NAME = "results.json", REPORT_INDEX_NAME = ".report-index.json";
export const SUMMARIES = ["report.html", "summary.csv", "summary.md", "summary.tex"];
const SUBFOLDERS = { runs: ".json", fields: ".csv", checkpoints: ".bin", figures: ".svg" };

/**
 * The files of one `--out` folder. `warn` hears of any that are damaged and so passed over.
 * `inputs` are the files that the command reads, which stay even if an earlier study wrote them.
 */
export class ResultsFolder {
  constructor(
    readonly path: string,
    readonly warn: (message: string) => void,
    readonly inputs: readonly string[] = [],
  ) {}

  pathOf(subfolder: keyof typeof SUBFOLDERS, id: string): string {
    const ending = subfolder === "fields" ? fieldEnding(id) : SUBFOLDERS[subfolder];
    return join(this.path, subfolder, id + ending);
  }

  get snapshots(): SnapshotFiles {
    return new SnapshotFiles(join(this.path, "snapshots"));
  }

  get resultsPath(): string {
    return join(this.path, RESULTS_NAME);
  }

  get reportIndexPath(): string {
    return join(this.path, REPORT_INDEX_NAME);
  }

  readResults(): Promise<Results | undefined> {
    return RESULTS.read(this.resultsPath);
  }

  writeResults(results: Results): Promise<void> {
    return writeAtomically(this.resultsPath, RESULTS.stringify(results));
  }

  readReportIndex(): Promise<ReportIndex | undefined> {
    return REPORT_INDEX.read(this.reportIndexPath);
  }

  writeReportIndex(index: ReportIndex): Promise<void> {
    return writeAtomically(this.reportIndexPath, REPORT_INDEX.stringify(index));
  }

  async removePartialFiles(): Promise<void> {
    const names = [RESULTS_NAME, REPORT_INDEX_NAME, ...SUMMARIES];
    await removePartials(this.path, (name) => names.includes(name));
    await removePartials(this.snapshots.folder, (name) => /\.(vti|pvd)$/.test(name));
    for (const [subfolder, ending] of Object.entries(SUBFOLDERS)) {
      await removePartials(join(this.path, subfolder), (name) => name.endsWith(ending));
    }
    await removePartials(join(this.path, "fields"), (name) => name.endsWith(".vti"));
  }

  /** The field goes first: a run's file, once it is there, vouches for the field. */
  async writeRun(run: Omit<SavedRun, "fieldSha256">, field: Pieces | undefined): Promise<void> {
    const hash = createHash("sha256");
    async function* hashed(pieces: Pieces) {
      for await (const piece of pieces) {
        hash.update(piece);
        yield piece;
      }
    }
    if (field) await writeAtomically(this.pathOf("fields", run.id), hashed(field));
    await writeAtomically(
      this.pathOf("runs", run.id),
      RUN.stringify({ ...run, fieldSha256: field ? hash.digest("hex") : null }),
    );
    await removeFile(this.pathOf("checkpoints", run.id));
  }

  async #hasSnapshots(
    run: Pick<SavedRun, "id" | "snapshots">,
    otherwise: string,
  ): Promise<boolean> {
    try {
      await this.snapshots.check(run);
      return true;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.warn(`${error.message} ${otherwise}`);
      return false;
    }
  }

  /** Of a run that `readRun` has found whole. */
  readReference(id: string): SavedRun["reference"] {
    const path = this.pathOf("runs", id);
    return RUN.parse(decodeText(Deno.readFileSync(path)), path).reference;
  }

  /** A planned run, if it is here whole. */
  async readRun(
    { id, identity }: PlannedRun,
    skipped?: "reference",
  ): Promise<SavedRun | undefined> {
    try {
      const run = await RUN.read(this.pathOf("runs", id), skipped);
      if (!run) return undefined;
      if (!sameIdentity(run.identity, identity)) {
        throw new InputError(`${this.pathOf("runs", id)} belongs to another study.`);
      }
      for await (const _ of this.readField(run) ?? []);
      return await this.#hasSnapshots(run, "The run's snapshots are left out.")
        ? run
        : { ...run, snapshots: undefined };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.warn(`${error.message} The run counts as not done.`);
    }
  }

  /**
   * A run's field as it was written, in pieces; undefined for a failed run. Only after the last
   * piece does a wrong checksum throw.
   */
  readField({ id, fieldSha256 }: SavedRun): AsyncGenerator<string | Uint8Array> | undefined {
    return fieldSha256 === null ? undefined : checkedField(this.pathOf("fields", id), fieldSha256);
  }

  /** Some variables of a run's field, given by their places among all. */
  async readVariables(
    run: SavedRun,
    places: readonly number[],
  ): Promise<Float64Array[] | undefined> {
    const pieces = this.readField(run), { n } = run.record;
    if (!pieces) return undefined;
    if (n.length === 3) return await valuesInVti(pieces, places);
    const columns = places.map(() => new Float64Array(cellCount(n))), [values] = columns;
    const needed = n.length + Math.max(...places) + 1;
    let cell = -1; // The header comes first.
    for await (const piece of pieces as AsyncIterable<string>) {
      for (const row of piece.split("\n").slice(0, -1)) {
        const texts = row.split(",", needed);
        if (cell >= 0) places.forEach((v, k) => columns[k][cell] = Number(texts[n.length + v]));
        cell++;
      }
    }
    if (cell === values.length) return columns;
    throw new InputError(
      `The field ${
        this.pathOf("fields", run.id)
      } has ${cell} rows, and its run ${values.length} cells.`,
    );
  }

  writeCheckpoint({ id, identity }: PlannedRun, snapshot: Checkpoint): Promise<void> {
    return writeAtomically(this.pathOf("checkpoints", id), encodeCheckpoint(identity, snapshot));
  }

  async readCheckpoint({ id, identity }: PlannedRun): Promise<Checkpoint | undefined> {
    const path = this.pathOf("checkpoints", id),
      bytes = await readIfPresent(path, "the checkpoint");
    const snapshot = bytes && decodeCheckpoint(identity, bytes);
    if (typeof snapshot !== "string") {
      const isWhole = await this.#hasSnapshots({ id, ...snapshot }, "Its run starts again.");
      return isWhole ? snapshot : undefined;
    }
    this.warn(`The checkpoint ${path} ${snapshot}. Its run starts again.`);
  }
}
