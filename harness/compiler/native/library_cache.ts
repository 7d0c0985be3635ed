// Compiled libraries, kept in the user's cache folder. Processes and machines may share it.
import { createHash } from "node:crypto";
import { isAbsolute, join } from "node:path";
import { NoNativeCode, runCommand, type Toolchain, variable } from "./toolchain.ts";

const MAX_LIBRARIES = 400;
const OURS = /^[0-9a-f]{32}(\.[0-9a-f]{8}\.(c|partial)|\.so)$/;

function cacheFolder(): string | undefined {
  const home = variable("HOME"), usual = Deno.build.os === "darwin" ? "Library/Caches" : ".cache";
  const base = variable("XDG_CACHE_HOME") ?? (home && join(home, usual));
  return base && isAbsolute(base) ? join(base, "shockbench") : undefined;
}

/** For work on the cache that another process may have done, or that may be forbidden. */
function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

function dropLeastUsed(folder: string): void {
  const paths = [...Deno.readDirSync(folder)].filter(({ name }) => OURS.test(name))
    .map(({ name }) => join(folder, name));
  if (paths.length <= MAX_LIBRARIES) return;
  const used = new Map(
    paths.map((path) => [path, attempt(() => +Deno.statSync(path).mtime!) ?? 0]),
  );
  for (const path of paths.sort((a, b) => used.get(b)! - used.get(a)!).slice(MAX_LIBRARIES)) {
    attempt(() => Deno.removeSync(path));
  }
}

const digest = (...parts: (string | Uint8Array)[]) =>
  parts.reduce((hash, part) => hash.update(part), createHash("sha256")).digest();

/** A library ends in its own checksum, since loading one that is cut off would kill the process. */
function isWhole(path: string): boolean {
  const bytes = Deno.readFileSync(path);
  return digest(bytes.subarray(0, -32)).equals(bytes.subarray(-32));
}

function build(text: string, { command }: Toolchain, path: string): void {
  const stem = path.replace(/so$/, crypto.randomUUID().slice(0, 8));
  const source = `${stem}.c`, partial = `${stem}.partial`;
  try {
    Deno.writeTextFileSync(source, text);
    const { success, errors } = runCommand([...command, "-shared", source, "-o", partial, "-lm"]);
    if (!success || !attempt(() => Deno.statSync(partial))) {
      const said = errors.split("\n").find((line) => /error/i.test(line)) ?? errors.split("\n")[0];
      throw new NoNativeCode(
        `${command[0]} failed${said && ` (${said.replace(source, "")})`}; name another in CC`,
      );
    }
    // Apple's libraries are signed, and must not grow.
    if (Deno.build.os !== "darwin") {
      Deno.writeFileSync(partial, digest(Deno.readFileSync(partial)), { append: true });
    }
    Deno.renameSync(partial, path);
  } finally {
    for (const file of [source, partial]) attempt(() => Deno.removeSync(file));
  }
}

/** Compiles `text` unless that has been done, and loads it. */
export function openLibrary<S extends Deno.ForeignLibraryInterface>(
  text: string,
  toolchain: Toolchain,
  symbols: S,
): Deno.DynamicLibrary<S> {
  const key = digest(JSON.stringify([text, toolchain.command, toolchain.macros]));
  const name = `${key.toString("hex").slice(0, 32)}.so`, folder = cacheFolder();
  if (folder) {
    const path = join(folder, name);
    try {
      if (attempt(() => isWhole(path) || Deno.build.os === "darwin")) {
        attempt(() => Deno.utimeSync(path, new Date(), new Date()));
      } else {
        Deno.mkdirSync(folder, { recursive: true, mode: 0o700 });
        build(text, toolchain, path);
        dropLeastUsed(folder);
      }
      return Deno.dlopen(path, symbols);
    } catch (error) {
      if (error instanceof NoNativeCode) throw error;
    }
  }
  let temporary: string | undefined;
  try {
    temporary = Deno.makeTempDirSync({ prefix: "shockbench-" });
    build(text, toolchain, join(temporary, name));
    return Deno.dlopen(join(temporary, name), symbols);
  } catch (error) {
    if (error instanceof NoNativeCode) throw error;
    const reason = (error as Error).message.split("\n")[0];
    throw new NoNativeCode(`the compiled code cannot be loaded (${reason}); set XDG_CACHE_HOME`);
  } finally {
    attempt(() => Deno.removeSync(temporary!, { recursive: true }));
  }
}
