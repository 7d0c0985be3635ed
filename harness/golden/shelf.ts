import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { exists, shown, writeAtomically } from "../io/files.ts";
import { FIXTURE, type Fixture, INDEX, type Settings } from "./fixture.ts";

/** A folder of golden fixtures. */
export class Shelf {
  static readonly BUILT_IN: Shelf = new Shelf(new URL("../../fixtures/golden/", import.meta.url));

  private constructor(private readonly folder: URL) {}

  /** Also takes a folder laid out like our `fixtures/`, with the goldens one level down. */
  static async at(path: string): Promise<Shelf> {
    const nested = await exists(join(path, "golden", "index.json"));
    return new Shelf(pathToFileURL(join(path, nested ? "golden" : "", "/")));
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
  async index(): Promise<Record<string, Settings>> {
    return (await INDEX.read(this.#url("index")))?.fixtures ?? {};
  }

  async addToIndex(added: Record<string, Settings>): Promise<void> {
    const entries = Object.entries({ ...await this.index(), ...added }).sort(([a], [b]) =>
      a < b ? -1 : 1
    );
    await writeAtomically(
      this.pathOf("index"),
      INDEX.stringify({ fixtures: Object.fromEntries(entries) }),
    );
  }

  #url(name: string): URL {
    return new URL(`./${encodeURIComponent(name)}.json`, this.folder);
  }
}
