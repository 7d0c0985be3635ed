// Traceable copies of plugins, and of the modules of the method.
import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { type Exports, ModuleCopies } from "../compiler/source/module_copies.ts";
import { Untraceable } from "../compiler/untraceable.ts";
import { BUILT_INS } from "../registry/builtins.ts";
import type { Kind, Plugin } from "../registry/plugin.ts";

/** An installed package has JavaScript in place of TypeScript. */
const EXTENSION = import.meta.url.slice(-3);
const ROOT = new URL("../../", import.meta.url);
const PUBLIC_MODULE = new URL(`mod${EXTENSION}`, ROOT).href;

const FOLDERS: Partial<Record<Kind, string>> = {
  scheme: "schemes/",
  equation: "equations/",
  flux: "harness/fluxes/",
  case: "harness/cases/",
};

/** What a plugin's copy imports from this package. An equation's model passes through our code. */
const copies: ModuleCopies = new ModuleCopies((specifier) =>
  specifier === PUBLIC_MODULE || /^(npm:|@shockbench\/)?shockbench$/.test(specifier)
    ? import(PUBLIC_MODULE).then((exports) => (
      { ...exports, defineEquation: copyOfModule<Exports>("equations/equation").defineEquation }
    ))
    : undefined
);

/** `path` is from the project's root, with no extension. */
export const copyOfModule = <Module>(path: string): Module =>
  copies.get(new URL(path + EXTENSION, ROOT).href) as Module;

const loaded = new Map<string, Exports | Untraceable>();

/** Users' files may await, so their copies are made before a run begins. */
export async function loadCopies(files: readonly string[]): Promise<void> {
  for (const url of files.filter((url) => !loaded.has(url))) {
    loaded.set(url, await copies.load(url).catch(asUntraceable));
  }
}

export const asUntraceable = (error: unknown): Untraceable =>
  error instanceof Untraceable
    ? error
    : new Untraceable(`a second copy of it fails: ${(error as Error)?.message ?? error}`);

export const isBuiltIn = (plugin: Plugin): boolean => BUILT_INS.includes(plugin);

/** A built-in plugin's file is named after it. */
function builtInModule(kind: Kind, name: string): Exports {
  const folder = FOLDERS[kind]!, file = name.replaceAll("-", "_") + EXTENSION;
  const path = readdirSync(fileURLToPath(new URL(folder, ROOT)), { recursive: true })
    .map(String).find((path) => path.split(/[\\/]/).at(-1) === file);
  if (!path) throw new Untraceable("its file was not found");
  return copyOfModule(folder + path.slice(0, -EXTENSION.length));
}

/** `file` is that of a user's plugin. Throws if there is no copy. */
export function copyOf<P extends Plugin>(plugin: P, file: string | undefined): P {
  const { kind, name } = plugin;
  const module = isBuiltIn(plugin) ? builtInModule(kind, name) : loaded.get(file ?? "");
  if (module instanceof Untraceable) throw module;
  const copy = ([module?.default].flat() as P[]).find((p) => p?.kind === kind && p.name === name);
  if (!copy) throw new Untraceable("it was given as a value, so its source is not known");
  return copy;
}
