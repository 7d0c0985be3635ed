import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { pluginNameOf } from "../cases/resolve_case.ts";
import { riemannCase, type RiemannProblem } from "../cases/shared/riemann_case.ts";
import { readText, shown } from "../io/files.ts";
import { InputError, pickName } from "../io/input_error.ts";
import { checkPositive } from "../io/numbers.ts";
import { DEFAULT_TIMEOUT, MAX_TIMEOUT, timeoutMessage, within } from "../guards/timeout.ts";
import { located } from "../guards/error_location.ts";
import type { CallMonitor } from "../guards/call_monitor.ts";
import { loadingEnds } from "../guards/trial_load.ts";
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

  /** In a worker: where calls to plugins from files are marked. */
  #monitor?: CallMonitor;

  /** `pluginTimeout` is the seconds that loading a user's plugin, or one call to it, may take. */
  constructor(readonly pluginTimeout: number = DEFAULT_TIMEOUT) {
    checkPositive("the plugin timeout", pluginTimeout, MAX_TIMEOUT);
  }

  /** Builds in a worker the registry whose `recipe` this is. */
  static async following(recipe: readonly Origin[], monitor: CallMonitor): Promise<PluginRegistry> {
    const registry = new PluginRegistry(MAX_TIMEOUT);
    registry.#monitor = monitor;
    for (const origin of recipe) {
      if (origin.from === "file") {
        await monitor.whileLoading(() => registry.load(new URL(origin.url)));
      }
      if (origin.from === "riemann") registry.addRiemann(origin.problem);
    }
    return registry;
  }

  get recipe(): Origin[] {
    return [...new Set(this.#origins.values())].filter(({ from }) =>
      from === "file" || from === "riemann"
    );
  }

  /** The URLs of the files that were loaded. */
  get files(): string[] {
    return this.recipe.flatMap((origin) => origin.from === "file" ? [origin.url] : []);
  }

  add(plugin: Plugin): void {
    this.#add(plugin, { from: "value" }, "Cannot add the plugin");
  }

  addRiemann(entry: RiemannEntry): void {
    const { equation, ...problem } = entry;
    const plugin = within(
      this.pluginTimeout,
      () => riemannCase(this.get("equation", equation), problem),
    );
    this.#add(plugin, { from: "riemann", problem: entry }, "Cannot add the Riemann problem");
  }

  async load(file: string | URL): Promise<void> {
    const url = typeof file === "string" ? pathToFileURL(resolve(file)) : file;
    if (this.files.includes(url.href)) return;
    await readText(url, "the plugin");
    const context = `Cannot load the plugin ${shown(url)}`;
    if (!this.#monitor && !await loadingEnds(url, this.pluginTimeout)) {
      throw new InputError(`${context}: it ${timeoutMessage(this.pluginTimeout)}.`);
    }
    const module: { default?: unknown } = await import(url.href).catch((error) => {
      throw new InputError(`${context}: ${located(error, [url.href])}.`);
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

  /** A case that was resolved has the origin of its plugin. */
  originOf(plugin: Plugin): Origin {
    const named = () =>
      this.list(plugin.kind).find(({ name }) => name === pluginNameOf(plugin.name))!;
    return this.#origins.get(plugin) ?? this.#origins.get(named())!;
  }

  /** The URL of a plugin that was loaded from a file. */
  fileOf(plugin: Plugin): string | undefined {
    const origin = this.originOf(plugin);
    return origin?.from === "file" ? origin.url : undefined;
  }

  /** How messages name a plugin: with its file, if it has one. */
  describe(plugin: Plugin): string {
    const origin = this.originOf(plugin);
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
    this.#origins.set(origin.from === "file" && this.#monitor?.marked(plugin) || plugin, origin);
  }
}

/**
 * A new registry that holds the built-in plugins. `pluginTimeout` is the seconds that loading a plugin
 * of yours, or one call to it, may take before it counts as an endless loop. Default 20.
 */
export function createRegistry(options: { readonly pluginTimeout?: number } = {}): Registry {
  return new PluginRegistry(options.pluginTimeout);
}
