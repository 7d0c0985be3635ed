// The file of a run's final field: CSV in 1D and 2D, and VTK's image data in 3D.
import { createHash } from "node:crypto";
import { exists, reasonOf } from "../io/files.ts";
import { InputError } from "../io/input_error.ts";
import { readLines } from "../io/lines.ts";
import { cellCount } from "../solver/grid.ts";

/** An id is the case, the scheme, the integrator and the grid, and perhaps a hash. */
export const fieldEnding = (id: string): ".csv" | ".vti" =>
  /^\d+x\d+x\d+$/.test(id.split(".")[3]) ? ".vti" : ".csv";

async function* readBytes(path: string, what: string): AsyncGenerator<Uint8Array> {
  try {
    yield* (await Deno.open(path)).readable;
  } catch (error) {
    throw new InputError(`Cannot read ${what} ${path}: ${reasonOf(error)}.`);
  }
}

/** A file in pieces, which for CSV are whole lines. A wrong checksum throws after the last. */
export async function* checkedField(
  path: string,
  checksum: string,
  what = "field",
): AsyncGenerator<string | Uint8Array> {
  if (!await exists(path)) throw new InputError(`The ${what} ${path} is missing.`);
  const hash = createHash("sha256");
  const read = path.endsWith(".vti") ? readBytes : readLines;
  for await (const piece of read(path, `the ${what}`)) {
    hash.update(piece);
    yield piece;
  }
  if (hash.digest("hex") !== checksum) {
    throw new InputError(`The ${what} ${path} is not as it was written.`);
  }
}

/** Some variables, by their places among all, from the pieces of a file that `fieldVti` wrote. */
export async function valuesInVti(
  pieces: AsyncIterable<string | Uint8Array>,
  places: readonly number[],
): Promise<Float64Array[]> {
  const mark = 'format="binary">', decoder = new TextDecoder();
  const blocks = new Map<number, Uint8Array>();
  let text = "", variable = -1, cells = 0, filled: number | undefined;
  for await (const piece of pieces) {
    text += decoder.decode(piece as Uint8Array, { stream: true });
    while (true) {
      if (filled === undefined) {
        const start = text.indexOf(mark);
        if (start < 0) break;
        const ends = /WholeExtent="0 (\d{1,6}) 0 (\d{1,6}) 0 (\d{1,6})"/.exec(text.slice(0, start));
        if (ends) cells = cellCount(ends.slice(1).map((last) => Number(last) + 1));
        text = text.slice(start + mark.length), variable++, filled = 0;
        // Each block begins with its length.
        if (places.includes(variable)) blocks.set(variable, new Uint8Array(8 * (1 + cells)));
      }
      const end = text.indexOf("<"), usable = end < 0 ? text.length - text.length % 4 : end;
      try {
        filled +=
          blocks.get(variable)?.subarray(filled).setFromBase64(text.slice(0, usable)).written ?? 0;
      } catch {
        // The checksum will say that the file is damaged.
      }
      text = text.slice(usable);
      if (end < 0) break;
      filled = undefined;
    }
  }
  return places.map((place) => new Float64Array(blocks.get(place)!.buffer, 8));
}
