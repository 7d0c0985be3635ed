import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { riemannCase, type RiemannProblem } from "../cases/shared/riemann_case.ts";
import { readText, shown } from "../io/files.ts";
import { InputError, messageOf, pickName } from "../io/input_error.ts";
import { BUILT_INS } from "./builtins.ts";
import type { Kind, Plugin, PluginOf } from "./plugin.ts";
import { pluginFault } from "./shapes.ts";

/** A set of plugins. Names are unique within a kind, and match in any letter case. */
export interface Registry {
  /** Adds a plugin given as a value. Workers cannot load it, so its runs stay on this thread. */
  add(plugin: Plugin): void;
  /** Adds the default export of a file: one plugin, or an array of them. */
  load(file: string | URL): Promise<void>;
  get<K extends Kind>(kind: K, name: string): PluginOf<K>;
  list<K extends Kind>(kind: K): PluginOf<K>[];
}

/** A Riemann problem given as data. */
export type RiemannEntry = RiemannProblem & { readonly equation: string };

/** Where a plugin came from. A worker can repeat all but `value`. */
export type Origin =
  | { readonly from: "built-in" }
  | { readonly from: "value" }
  | { readonly from: "file"; readonly url: string }
  | { readonly from: "riemann"; readonly problem: RiemannEntry };

export class PluginRegistry implements Registry {
  readonly #origins = new Map<Plugin, Origin>(
    BUILT_INS.map((plugin) => [plugin, { from: "built-in" }]),
  );

  /** Builds in a worker the registry whose `recipe` this is. */
  static async following(recipe: readonly Origin[]): Promise<PluginRegistry> {
    const registry = new PluginRegistry();
    for (const origin of recipe) {
      if (origin.from === "file") await registry.load(new URL(origin.url));
      if (origin.from === "riemann") registry.addRiemann(origin.problem);
    }
    return registry;
  }

  get recipe(): Origin[] {
    return [...new Set(this.#origins.values())].filter(({ from }) =>
      from === "file" || from === "riemann"
    );
  }

  add(plugin: Plugin): void {
    this.#add(plugin, { from: "value" }, "Cannot add the plugin");
  }

  addRiemann(entry: RiemannEntry): void {
    const { equation, ...problem } = entry;
    const plugin = riemannCase(this.get("equation", equation), problem);
    this.#add(plugin, { from: "riemann", problem: entry }, "Cannot add the Riemann problem");
  }

  async load(file: string | URL): Promise<void> {
    const url = typeof file === "string" ? pathToFileURL(resolve(file)) : file;
    if (this.recipe.some((origin) => origin.from === "file" && origin.url === url.href)) return;
    await readText(url, "the plugin");
    const context = `Cannot load the plugin ${shown(url)}`;
    const module: { default?: unknown } = await import(url.href).catch((error) => {
      throw new InputError(`${context}: ${messageOf(error).trim()}`);
    });
    const plugins = [module.default ?? []].flat();
    if (plugins.length === 0) {
      throw new InputError(
        `${context}: it has no default export. Write: export default defineScheme({ … }).`,
      );
    }
    const origin: Origin = { from: "file", url: url.href };
    for (const plugin of plugins) this.#add(plugin, origin, context);
  }

  get<K extends Kind>(kind: K, name: string): PluginOf<K> {
    const plugins = this.list(kind), known = plugins.map((plugin) => plugin.name);
    return plugins[known.indexOf(pickName(kind, name, known))];
  }

  list<K extends Kind>(kind: K): PluginOf<K>[] {
    return [...this.#origins.keys()].filter((plugin): plugin is PluginOf<K> =>
      plugin.kind === kind
    );
  }

  /** The plugins of a kind that the user added. */
  added<K extends Kind>(kind: K): PluginOf<K>[] {
    return this.list(kind).filter((plugin) => this.originOf(plugin).from !== "built-in");
  }

  originOf(plugin: Plugin): Origin {
    return this.#origins.get(plugin)!;
  }

  /** How messages name a plugin: with its file, if it has one. */
  describe(plugin: Plugin): string {
    const origin = this.#origins.get(plugin);
    return `${plugin.kind} ${plugin.name}${
      origin?.from === "file" ? ` (${shown(new URL(origin.url))})` : ""
    }`;
  }

  #add(value: unknown, origin: Origin, context: string): void {
    const fault = pluginFault(value);
    if (fault) throw new InputError(`${context}: ${fault}.`);
    const plugin = value as Plugin;
    const holder = this.list(plugin.kind).find(({ name }) =>
      name.toLowerCase() === plugin.name.toLowerCase()
    );
    if (holder) {
      throw new InputError(
        `${context}: its name is taken by the ${this.describe(holder)}. Choose another.`,
      );
    }
    this.#origins.set(plugin, origin);
  }
}

/** A new registry that holds the built-in plugins. */
export function createRegistry(): Registry {
  return new PluginRegistry();
}
