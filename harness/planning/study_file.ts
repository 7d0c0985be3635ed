import { dirname, resolve } from "node:path";
import {
  findNodeAtLocation,
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from "jsonc-parser";
import * as v from "valibot";
import { readText } from "../io/files.ts";
import { InputError, suggestion } from "../io/input_error.ts";
import { explain, pathText } from "../io/stored.ts";
import type { PluginRegistry, RiemannEntry } from "../registry/registry.ts";
import { parseGrid, resolveGrid } from "./grids.ts";
import { isRiemannProblem, type PluginEntry } from "./entry_schemas.ts";
import { SETTINGS, type StudyOptions } from "./settings.ts";
import { checkSetting, MAX_RUNS } from "./plan_study.ts";
import { casesOf, chooseAll, chooseBaseline, namesOf } from "./named_plugins.ts";
import { checkedModel, checkState } from "./try_plugins.ts";
import { namingPlugin } from "../registry/plugin_calls.ts";
import {
  type PartCommand,
  type SettingFields,
  STUDY_SCHEMA,
  type StudyFile,
} from "./study_schema.ts";
import type { Presentation } from "./presentation.ts";

const MAX_MEGABYTES = 1;

type Path = (string | number)[];

/** A study file's text, which can say where in it a mistake lies. */
class StudyText {
  readonly #tree: Node | undefined;
  readonly #errors: ParseError[] = [];

  /** Paths start at `root`. */
  constructor(
    private readonly file: string,
    private readonly text: string,
    private readonly root: Path = [],
  ) {
    this.#tree = parseTree(text, this.#errors, { allowTrailingComma: true });
  }

  within(root: Path): StudyText {
    return new StudyText(this.file, this.text, root);
  }

  read(): StudyFile {
    const [error] = this.#errors;
    if (error) {
      const words = printParseErrorCode(error.error).replace(/\B[A-Z]/g, " $&").toLowerCase();
      throw this.#fault(error.offset, `${words}; a study is JSON, with comments allowed.`);
    }
    this.#refuseRepeatedKeys(this.#tree!);
    const result = v.safeParse(STUDY_SCHEMA, getNodeValue(this.#tree!));
    if (result.success) return result.output;
    // A misspelt field explains a missing one, so it goes first.
    const issue = result.issues.find(({ expected }) => expected === "never") ?? result.issues[0];
    const path = (issue.path ?? []).map(({ key }) => key as string | number);
    const hint = issue.expected === "never" && path.length === 1
      ? ` ${suggestion(String(path[0]), Object.keys(STUDY_SCHEMA.entries))}`
      : "";
    throw this.#fault(this.#offsetOf(path), `${explain(issue)}.${hint}`);
  }

  /** Adds the place `path` to any `InputError` from `attempt`. */
  async at<T>(path: Path, attempt: () => T | Promise<T>): Promise<T> {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const whole = [...this.root, ...path];
      throw this.#fault(this.#offsetOf(whole), `${pathText(whole)}: ${error.message}`);
    }
  }

  #refuseRepeatedKeys(node: Node): void {
    const keys = node.type === "object" ? node.children!.map(({ children }) => children![0]) : [];
    const again = keys.find((key, k) => keys.findIndex(({ value }) => value === key.value) < k);
    if (again) throw this.#fault(again.offset, `${again.value} is given twice. Keep one.`);
    node.children?.forEach((child) => this.#refuseRepeatedKeys(child));
  }

  #offsetOf(path: Path): number {
    return findNodeAtLocation(this.#tree!, path)?.offset ??
      (path.length > 0 ? this.#offsetOf(path.slice(0, -1)) : 0);
  }

  #fault(offset: number, message: string): InputError {
    return new InputError(
      `${this.file}, line ${this.text.slice(0, offset).split(/\r\n|\r|\n/).length}: ${message}`,
    );
  }
}

/** A label for each combination of an entry's parameter values. */
function sweep(entry: PluginEntry): string[] {
  if (typeof entry === "string") return [entry];
  const lists = Object.entries(entry.parameters ?? {}).map(([name, values]) =>
    [values].flat().map((value) => {
      const isSmall = typeof value === "number" && value !== 0 && Math.abs(value) < 1e-3;
      return `:${name}=${isSmall ? value.toExponential() : value}`;
    })
  );
  if (lists.reduce((count, { length }) => count * length, 1) > MAX_RUNS) {
    throw new InputError(`The sweep has more than ${MAX_RUNS} combinations.`);
  }
  return lists.reduce(
    (labels, settings) => labels.flatMap((label) => settings.map((setting) => label + setting)),
    [entry.name],
  );
}

async function addRiemannProblem(
  registry: PluginRegistry,
  entry: RiemannEntry,
  source: StudyText,
  path: Path,
): Promise<void> {
  const { equation, equationParameters, name, tEnd, domain = [0, 1], at } = entry;
  await source.at([...path, "equation"], () => registry.get("equation", equation));
  const outline = {
    kind: "case",
    name,
    equation,
    equationParameters,
    tEnd,
    domain: [domain],
    n: [1],
    initial: () => [],
  } as const;
  const model = await source.at(path, () => checkedModel(registry, outline));
  for (const side of ["left", "right"] as const) {
    await source.at([...path, side], () => checkState(model, entry[side], "The state"));
  }
  await source.at(
    path,
    () =>
      namingPlugin(
        registry,
        registry.get("equation", equation),
        () => model.riemann?.(entry.left, entry.right),
      ),
  );
  await source.at([...path, "at"], () => {
    if (at !== undefined && !(domain[0] < at && at < domain[1])) {
      throw new InputError(`The jump must lie inside the domain, ${domain.join(" to ")}.`);
    }
  });
  await source.at([...path, "name"], () => registry.addRiemann(entry));
}

/** Checks the settings of a study or of one of its parts, and adds their Riemann problems to `registry`. */
async function optionsOf(
  registry: PluginRegistry,
  study: SettingFields,
  source: StudyText,
  folder: string,
): Promise<StudyOptions> {
  const each = async <T, U>(
    key: string,
    entries: readonly T[] | undefined,
    attempt: (entry: T, path: Path) => U[] | Promise<U[]>,
  ) => {
    const results: U[] = [];
    for (const [k, entry] of entries?.entries() ?? []) {
      results.push(...await source.at([key, k], () => attempt(entry, [key, k])));
    }
    return entries && results;
  };

  for (const [k, entry] of study.cases?.entries() ?? []) {
    if (isRiemannProblem(entry)) await addRiemannProblem(registry, entry, source, ["cases", k]);
  }
  const chosen: Record<string, string[] | undefined> = {};
  for (const { name, plugins: kind } of SETTINGS) {
    if (!kind) continue;
    const entries = study[name] === undefined ? undefined : [study[name]].flat() as PluginEntry[];
    chosen[name] = await each(name, entries, async (entry) => {
      await chooseAll(registry, kind, sweep(entry), folder);
      // As typed, since the fluxes that `all` stands for depend on the case.
      return sweep(entry);
    });
  }
  const options: StudyOptions = {
    ...study,
    ...chosen,
    equations: await each(
      "equations",
      study.equations,
      (name) =>
        namesOf(registry, "equation", [name]).map((one) => registry.get("equation", one).name),
    ),
    cases: await each(
      "cases",
      study.cases,
      (entry) => {
        casesOf(registry, { cases: sweep(entry) });
        // As typed, since a case's own name leaves out a seed that is the default.
        return sweep(entry);
      },
    ),
    n: undefined,
  };
  const cases = await source.at(
    [study.suite === undefined ? "equations" : "suite"],
    () => casesOf(registry, { ...options, seeds: undefined }),
  );
  for (const setting of SETTINGS) {
    await source.at([setting.name], () => checkSetting(setting, setting.name, options));
  }
  const { baseline } = options;
  if (baseline !== undefined) {
    await source.at(["baseline"], () => chooseBaseline(registry, baseline, folder));
  }
  const n = await each("n", study.n, (entry) => {
    const grid = typeof entry === "string" ? parseGrid("n", entry) : entry;
    for (const testCase of cases) resolveGrid(testCase, grid);
    return [grid];
  });
  return { ...options, n };
}

export interface StudyPart {
  /** Default: the command that is given the study. */
  readonly command?: PartCommand;
  readonly options: StudyOptions;
}

export interface Study {
  readonly options: StudyOptions;
  /** Each with the study's own options where it is silent. */
  readonly parts?: readonly StudyPart[];
  readonly presentation: Presentation;
  readonly interleaved?: boolean;
}

async function openStudy(file: string) {
  const source = new StudyText(file, await readText(file, "the study file", MAX_MEGABYTES));
  const {
    $schema: _,
    version: _version,
    figures,
    tables,
    styles,
    figureFormats,
    csvFields,
    ...rest
  } = source
    .read();
  for (const [key, entries = []] of Object.entries({ figures, tables })) {
    // Some file systems take no notice of letter case.
    const names = entries.map(({ name }) => name.toLowerCase());
    const k = names.findIndex((name, k) => names.indexOf(name) < k);
    await source.at([key, k, "name"], () => {
      if (k >= 0) {
        throw new InputError(`${entries[k].name} is taken. Each needs a name of its own.`);
      }
    });
  }
  return { source, presentation: { figures, tables, styles, figureFormats, csvFields }, ...rest };
}

/** A study's figures and tables alone, which need none of its plugins. */
export const readPresentation = async (file: string): Promise<Presentation> =>
  (await openStudy(file)).presentation;

/** `given` on top of `options`. Cases and a suite replace each other. */
export const overriding = (options: StudyOptions, given: StudyOptions): StudyOptions => ({
  ...options,
  ...(given.cases || given.suite) && { cases: undefined, suite: undefined },
  ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)),
});

/**
 * Reads a study, and adds its plugins and Riemann problems to `registry`. Paths in the file, and so
 * in the options, are relative to the file's folder.
 */
export async function readStudy(registry: PluginRegistry, file: string): Promise<Study> {
  const { source, presentation, plugins = [], parts, interleaved, ...fields } = await openStudy(
    file,
  );
  const folder = dirname(file);
  for (const [k, plugin] of plugins.entries()) {
    await source.at(["plugins", k], () => registry.load(resolve(folder, plugin)));
  }
  const options = await optionsOf(registry, fields, source, folder);
  const checked = parts && await Array.fromAsync(parts, async ({ command, ...own }, k) => ({
    command,
    options: overriding(
      options,
      await optionsOf(registry, own, source.within(["parts", k]), folder),
    ),
  }));
  return { options, parts: checked, presentation, interleaved };
}
