import { createHash } from "node:crypto";
import { basename, join } from "node:path";
import {
  decodeText,
  exists,
  isPartial,
  namesIn,
  readIfPresent,
  removeFile,
  sha256,
  writeAtomically,
} from "../../io/files.ts";
import { InputError } from "../../io/input_error.ts";
import type { Snapshot } from "../../solver/simulation.ts";
import { decodeCheckpoint, encodeCheckpoint } from "./checkpoint.ts";
import { type PlannedRun, RESULTS, type Results, RUN, type SavedRun } from "./formats.ts";
import { sameIdentity } from "./compare_identities.ts";

const FILES = ["results.json", "report.html", "summary.csv", "summary.md", "summary.tex"];
const STUDY_FIGURES = ["error-cost", "dispersion", "dissipation"];
const SUBFOLDERS = { runs: ".json", fields: ".csv", checkpoints: ".bin", figures: ".svg" };

/** The files of one `--out` folder. `warn` hears of any that are damaged and so passed over. */
export class ResultsFolder {
  constructor(readonly path: string, private readonly warn: (message: string) => void) {}

  pathOf(subfolder: keyof typeof SUBFOLDERS, id: string): string {
    return join(this.path, subfolder, id + SUBFOLDERS[subfolder]);
  }

  get resultsPath(): string {
    return join(this.path, "results.json");
  }

  readResults(): Promise<Results | undefined> {
    return RESULTS.read(this.resultsPath);
  }

  writeResults(results: Results): Promise<void> {
    return writeAtomically(this.resultsPath, RESULTS.stringify(results));
  }

  /** The files here that a study would write over. */
  async occupants(): Promise<string[]> {
    const paths = FILES.map((name) => join(this.path, name));
    for (const [subfolder, ending] of Object.entries(SUBFOLDERS)) {
      const names = (await namesIn(join(this.path, subfolder))).filter((name) =>
        name.endsWith(ending)
      );
      paths.push(...names.map((name) => join(this.path, subfolder, name)));
    }
    const present = await Promise.all(paths.map(exists));
    return paths.filter((_, k) => present[k]);
  }

  /**
   * Removes the files of an earlier study, which are named after its cases and schemes. Others
   * stay.
   */
  async clear(): Promise<void> {
    const results = await this.readResults().catch(() => undefined);
    const stems = new Set([
      ...STUDY_FIGURES,
      ...[...results?.cases ?? [], ...results?.schemes ?? []].map(({ name }) => name),
    ]);
    for (const path of (await this.occupants()).reverse()) {
      const name = basename(path);
      if (FILES.includes(name) || stems.has(name.split(".")[0])) await removeFile(path);
    }
  }

  async removePartialFiles(): Promise<void> {
    for (const subfolder of ["", ...Object.keys(SUBFOLDERS)]) {
      const folder = join(this.path, subfolder);
      for (const name of (await namesIn(folder)).filter(isPartial)) {
        await removeFile(join(folder, name));
      }
    }
  }

  /** The field goes first: a run's file, once it is there, vouches for the field. */
  async writeRun(
    run: Omit<SavedRun, "fieldSha256">,
    field: Iterable<string | Uint8Array> | undefined,
  ): Promise<void> {
    const hash = createHash("sha256");
    if (field) {
      await writeAtomically(
        this.pathOf("fields", run.id),
        Iterator.from(field).map((piece) => (hash.update(piece), piece)),
      );
    }
    await writeAtomically(
      this.pathOf("runs", run.id),
      RUN.stringify({ ...run, fieldSha256: field ? hash.digest("hex") : null }),
    );
    await removeFile(this.pathOf("checkpoints", run.id));
  }

  /** A planned run, if it is here whole. */
  async readRun({ id, identity }: PlannedRun): Promise<SavedRun | undefined> {
    try {
      const run = await RUN.read(this.pathOf("runs", id));
      if (!run) return undefined;
      if (!sameIdentity(run.identity, identity)) {
        throw new InputError(`${this.pathOf("runs", id)} belongs to another study.`);
      }
      await this.readField(run);
      return run;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.warn(`${error.message} The run counts as not done.`);
    }
  }

  /** The bytes of a run's CSV file; undefined for a failed run. */
  async readField({ id, fieldSha256 }: SavedRun): Promise<Uint8Array | undefined> {
    if (fieldSha256 === null) return undefined;
    const path = this.pathOf("fields", id), bytes = await readIfPresent(path, "the field");
    if (bytes && sha256(bytes) === fieldSha256) return bytes;
    throw new InputError(`The field ${path} is ${bytes ? "not as it was written" : "missing"}.`);
  }

  /** The first variable of a run's field, x fastest. */
  async readFirstVariable(run: SavedRun): Promise<Float64Array | undefined> {
    const bytes = await this.readField(run), column = run.record.n.length;
    return bytes &&
      Float64Array.from(
        decodeText(bytes).trimEnd().split("\n").slice(1),
        (row) => Number(row.split(",", column + 1)[column]),
      );
  }

  writeCheckpoint({ id, identity }: PlannedRun, snapshot: Snapshot): Promise<void> {
    return writeAtomically(this.pathOf("checkpoints", id), encodeCheckpoint(identity, snapshot));
  }

  async readCheckpoint({ id, identity }: PlannedRun): Promise<Snapshot | undefined> {
    const path = this.pathOf("checkpoints", id),
      bytes = await readIfPresent(path, "the checkpoint");
    const snapshot = bytes && decodeCheckpoint(identity, bytes);
    if (typeof snapshot !== "string") return snapshot;
    this.warn(`The checkpoint ${path} ${snapshot}. Its run starts again.`);
  }
}
