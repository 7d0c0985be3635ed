// For tests that compile a kernel from its text.
import { pathToFileURL } from "node:url";
import type { Place } from "../compiler/loop.ts";
import { ModuleCopies } from "../compiler/source/module_copies.ts";

/** The default export of a module, and that of its traceable copy. */
export async function both(text: string): Promise<[plain: unknown, copy: unknown]> {
  const path = await Deno.makeTempFile({ suffix: ".ts" }), url = pathToFileURL(path).href;
  try {
    await Deno.writeTextFile(path, text);
    const copies = new ModuleCopies(() => undefined);
    return [(await import(url)).default, (await copies.load(url)).default];
  } finally {
    await Deno.remove(path);
  }
}

export const places = (array: number, stride: number): Place[] =>
  Array.from({ length: stride }, (_, offset) => ({ array, offset, stride }));
