import { createHash } from "node:crypto";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError, messageOf } from "./input_error.ts";

const MEGABYTE = 2 ** 20;

export const sha256 = (...pieces: (string | Uint8Array)[]): string =>
  pieces.reduce((hash, piece) => hash.update(piece), createHash("sha256")).digest("hex");

/** A location as a person would write it. */
export const shown = (location: string | URL): string =>
  typeof location === "string"
    ? location
    : location.protocol === "file:"
    ? fileURLToPath(location)
    : location.href;

/** The operating system's reason, without the call that Deno appends. */
export const reasonOf = (error: unknown): string =>
  messageOf(error).replace(/ \(os error \d+\).*/s, "");

const isRemote = (location: string | URL) =>
  typeof location !== "string" && location.protocol !== "file:";

const read = new Set<string>();

/** The local files that have been read so far: a command's inputs, before it opens its output. */
export const filesRead = (): string[] => [...read];

/** One spelling for a file, whatever links lead to it. */
export const realPath = (path: string): Promise<string> => Deno.realPath(path).catch(() => path);

/** A file's bytes, or undefined if there is no such file. `what` names it in errors. */
export async function readIfPresent(
  location: string | URL,
  what: string,
  megabytes = Infinity,
): Promise<Uint8Array | undefined> {
  let size;
  try {
    // Installed from a URL, shockbench's own data files lie there too.
    if (isRemote(location)) {
      const response = await fetch(location), bytes = await response.bytes();
      if (response.ok) return bytes;
      if (response.status === 404) return undefined;
      throw new Error(response.statusText);
    }
    size = (await Deno.stat(location)).size;
    read.add(shown(location));
    if (size <= megabytes * MEGABYTE) return await Deno.readFile(location);
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return undefined;
    throw new InputError(`Cannot read ${what} ${shown(location)}: ${reasonOf(error)}.`);
  }
  throw new InputError(
    `Cannot read ${what} ${shown(location)}: it has ${Math.ceil(size / MEGABYTE)} MB, ` +
      `and the limit is ${megabytes} MB.`,
  );
}

/** By the byte-order mark, or by the zero byte that UTF-16 gives a first letter. */
export function encodingOf([first, second]: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" {
  if (first === 0xff && second === 0xfe || first && second === 0) return "utf-16le";
  return first === 0xfe && second === 0xff || first === 0 && second ? "utf-16be" : "utf-8";
}

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark, and else Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  if (encoding !== "utf-8") return new TextDecoder(encoding).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

export async function readBytes(
  location: string | URL,
  what: string,
  megabytes = Infinity,
): Promise<Uint8Array> {
  const bytes = await readIfPresent(location, what, megabytes);
  if (bytes) return bytes;
  throw new InputError(
    `Cannot read ${what} ${shown(location)}: there is no such file. Check the path.`,
  );
}

export const readText = async (...file: Parameters<typeof readBytes>): Promise<string> =>
  decodeText(await readBytes(...file));

export async function exists(path: string): Promise<boolean> {
  return await Deno.stat(path).then(() => true, () => false);
}

/** The names in a folder, sorted; none if there is no folder. */
export async function namesIn(folder: string): Promise<string[]> {
  try {
    return (await Array.fromAsync(Deno.readDir(folder), ({ name }) => name)).sort();
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return [];
    throw new InputError(`Cannot read the folder ${folder}: ${reasonOf(error)}.`);
  }
}

export async function removeFile(path: string): Promise<void> {
  await Deno.remove(path).catch((error) => {
    if (!(error instanceof Deno.errors.NotFound)) {
      throw new InputError(`Cannot remove ${path}: ${reasonOf(error)}.`);
    }
  });
}

/** Where a file lies while it is being written. */
export const partialPath = (path: string): string =>
  join(dirname(path), `.${basename(path)}.${crypto.randomUUID().slice(0, 8)}.partial`);

/** Removes what a killed process left of the files that `isOurs`. The caller holds their lock. */
export async function removePartials(
  folder: string,
  isOurs: (name: string) => boolean,
): Promise<void> {
  for (const name of await namesIn(folder)) {
    const target = /^\.(.+)\.[0-9a-f]{8}\.partial$/.exec(name)?.[1];
    // One that cannot be removed does no harm.
    if (target && isOurs(target)) {
      await Deno.remove(join(folder, name), { recursive: true }).catch(() => {});
    }
  }
}

export type Pieces = Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;
type Content = string | Uint8Array | Pieces;

/** Writes a file beside `path`, hands it to `finish`, and leaves nothing behind on failure. */
async function viaPartialFile(
  path: string,
  content: Content,
  finish: (partial: string) => Promise<void>,
) {
  const partial = partialPath(path);
  const pieces = typeof content === "string" || content instanceof Uint8Array ? [content] : content;
  try {
    await Deno.mkdir(dirname(path), { recursive: true });
    {
      using file = await Deno.open(partial, { write: true, createNew: true });
      for await (const piece of pieces) {
        const bytes = typeof piece === "string" ? new TextEncoder().encode(piece) : piece;
        for (let done = 0; done < bytes.length;) done += await file.write(bytes.subarray(done));
      }
      await file.sync();
    }
    await finish(partial);
  } catch (error) {
    await Deno.remove(partial).catch(() => {});
    if (error instanceof InputError) throw error;
    throw new InputError(
      `Cannot write ${path}: ${reasonOf(error)}. Free some space or choose another place.`,
    );
  }
}

/** Readers see the old file or the whole new one, never a part. Makes the folder if need be. */
export function writeAtomically(path: string, content: Content): Promise<void> {
  return viaPartialFile(path, content, (partial) => Deno.rename(partial, path));
}

/** Fails now if a file of `bytes` bytes could not be written at `path` later. */
export async function checkWritable(path: string, bytes = 1): Promise<void> {
  if (await Deno.stat(path).then(({ isDirectory }) => isDirectory, () => false)) {
    throw new InputError(`Cannot write ${path}: it is a folder. Give the name of a file.`);
  }
  const block = new Uint8Array(Math.min(bytes, MEGABYTE));
  const blocks = new Array(Math.ceil(bytes / MEGABYTE)).fill(block);
  await viaPartialFile(path, blocks, (partial) => Deno.remove(partial));
}
