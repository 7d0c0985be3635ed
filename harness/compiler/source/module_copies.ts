// Loads second copies of modules, whose functions can be traced. Only files are copied, and only
// through relative imports; what else they import is the real thing.
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { Untraceable } from "../untraceable.ts";
import { type Evaluate, SOURCES } from "./function_source.ts";
import { type Import, instrument, type Instrumented } from "./instrument.ts";

export type Exports = Readonly<Record<string, unknown>>;

/** The first copy has had its say, and has started its timers. */
const MUTED = {
  console: new Proxy({}, { get: () => () => {} }),
  setInterval: () => 0,
};

const isRelative = (specifier: string) => /^(\.{0,2}\/|file:)/.test(specifier);

const resolve = (specifier: string, base: string) =>
  isRelative(specifier) ? new URL(specifier, base).href : specifier;

function run(url: string, module: Instrumented, imports: readonly Exports[]) {
  const exports = {}, filename = fileURLToPath(url);
  const scope = {
    ...MUTED,
    $imports: imports,
    $import: (specifier: string, options?: ImportCallOptions) =>
      import(resolve(specifier, url), options),
    $meta: {
      url,
      filename,
      dirname: dirname(filename),
      main: false,
      resolve: (specifier: string) => resolve(specifier, url),
    },
    $export: (name: string, get: () => unknown) =>
      Object.defineProperty(exports, name, { get, enumerable: true, configurable: true }),
    $tag(made: object, index: number, evaluate: Evaluate) {
      SOURCES.set(made, { node: module.functions[index], file: filename, evaluate });
      return made;
    },
  };
  const body = `"use strict"; return (${
    module.awaits ? "async " : ""
  }() => { ${module.body}\n})();`;
  const done: Promise<void> | undefined = new Function(...Object.keys(scope), body)(
    ...Object.values(scope),
  );
  return { exports, done };
}

function read(url: string): Instrumented {
  const path = new URL(url), options = { name: "read", path } as const;
  if (path.protocol !== "file:" || Deno.permissions.querySync(options).state !== "granted") {
    throw new Untraceable("its source cannot be read");
  }
  return instrument(Deno.readTextFileSync(path), /\.[cm]?ts$/.test(path.pathname));
}

export class ModuleCopies {
  readonly #copies = new Map<string, Exports>();

  /** `provided` may give what an import stands for, by its resolved specifier. */
  constructor(private readonly provided: (specifier: string) => Promise<Exports> | undefined) {}

  /** For a module that is loaded already, or awaits nothing and imports only such files. */
  get(url: string): Exports {
    if (!this.#copies.has(url)) {
      const module = read(url);
      if (module.awaits) throw new Untraceable("its module has not been loaded for tracing");
      const imports = module.imports.map(({ specifier }) => this.get(resolve(specifier, url)));
      this.#copies.set(url, run(url, module, imports).exports);
    }
    return this.#copies.get(url)!;
  }

  async load(url: string, importers: readonly string[] = []): Promise<Exports> {
    if (importers.includes(url)) throw new Untraceable("its modules import each other in a circle");
    if (!this.#copies.has(url)) {
      const module = read(url), imports = [];
      for (const one of module.imports) imports.push(await this.#import(one, [...importers, url]));
      const { exports, done } = run(url, module, imports);
      await done;
      this.#copies.set(url, exports);
    }
    return this.#copies.get(url)!;
  }

  #import({ specifier, type }: Import, importers: readonly string[]): Promise<Exports> {
    const target = resolve(specifier, importers.at(-1)!);
    if (type) return import(target, { with: { type } });
    return this.provided(target) ??
      (isRelative(specifier) && /\.m?[jt]s$/.test(target)
        ? this.load(target, importers)
        : import(target));
  }
}
