import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { pluginNameOf } from "../cases/resolve_case.ts";
import { exists, namesIn, removePartials, shown, writeAtomically } from "../io/files.ts";
import { lockFolder } from "../io/lock.ts";
import { withoutImplied } from "../planning/run_settings.ts";
import { FIXTURE, type Fixture, type GoldenSettings, INDEX } from "./fixture.ts";

/** The grid, and perhaps a hash. */
const ID_ENDING = /\.\d+(x\d+)?(\.[0-9a-f]{10})?$/;

/** A folder of golden fixtures. */
export class GoldenFolder {
  static readonly BUILT_IN: GoldenFolder = new GoldenFolder(
    new URL("../../fixtures/golden/", import.meta.url),
  );

  private constructor(private readonly folder: URL) {}

  /** Also takes a folder laid out like our `fixtures/`, with the goldens one level down. */
  static async at(path: string): Promise<GoldenFolder> {
    const nested = await exists(join(path, "golden", "index.json"));
    return new GoldenFolder(pathToFileURL(join(path, nested ? "golden" : "", "/")));
  }

  pathOf(name: string): string {
    return shown(this.#url(name));
  }

  read(id: string): Promise<Fixture | undefined> {
    return FIXTURE.read(this.#url(id));
  }

  write(id: string, fixture: Fixture): Promise<void> {
    return writeAtomically(this.pathOf(id), FIXTURE.stringify(fixture));
  }

  /** The settings of each recorded fixture, by its id. */
  async index(): Promise<Record<string, GoldenSettings>> {
    return (await INDEX.read(this.#url("index")))?.fixtures ?? {};
  }

  /** Keeps other commands from recording here, and clears what a killed one left. */
  async lock(warn: (message: string) => void): Promise<AsyncDisposable> {
    const lock = await lockFolder(shown(this.folder), warn);
    await removePartials(shown(this.folder), (name) => name.endsWith(".json"));
    return lock;
  }

  /** The fixtures that the index lacks. Any other JSON file here is the user's. */
  async unlisted(): Promise<Record<string, GoldenSettings>> {
    const index = await this.index(), found: Record<string, GoldenSettings> = {};
    for (const name of this.folder.protocol === "file:" ? await namesIn(shown(this.folder)) : []) {
      const id = name.replace(/\.json$/, "");
      if (id === name || id in index) continue;
      const settings = (await this.read(id).catch(() => undefined))?.settings;
      // A copy under another name is no fixture.
      if (settings && id.startsWith(`${pluginNameOf(settings.case)}.`) && ID_ENDING.test(id)) {
        found[id] = settings;
      }
    }
    return found;
  }

  async writeIndex(fixtures: Record<string, GoldenSettings>): Promise<void> {
    const entries = Object.entries(fixtures).map(([id, one]) => [id, withoutImplied(one)] as const)
      .sort(([a], [b]) => a < b ? -1 : 1);
    await writeAtomically(
      this.pathOf("index"),
      INDEX.stringify({ fixtures: Object.fromEntries(entries) }),
    );
  }

  #url(name: string): URL {
    return new URL(`./${encodeURIComponent(name)}.json`, this.folder);
  }
}
