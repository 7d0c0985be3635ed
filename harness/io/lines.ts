import { encodingOf, reasonOf } from "./files.ts";
import { InputError } from "./input_error.ts";

const PIECE_BYTES = 2 ** 18;

const tidied = (text: string) =>
  /\r|\n\n|^\n/.test(text) ? text.replace(/[\r\n]+/g, "\n").replace(/^\n/, "") : text;

/**
 * The text of a file of any size, in pieces of whole lines. Each line ends in "\n", whatever the
 * file has; a byte-order mark and empty lines are dropped. `what` names the file in errors.
 */
export async function* readLines(path: string, what: string): AsyncGenerator<string> {
  try {
    using file = await Deno.open(path);
    // Thousands of small files must not each leave a whole piece as garbage.
    const buffer = new Uint8Array(Math.min(PIECE_BYTES, file.statSync().size + 4096));
    let decoder, rest = "";
    for (let count; (count = await file.read(buffer)) !== null;) {
      const bytes = buffer.subarray(0, count);
      decoder ??= new TextDecoder(encodingOf(bytes));
      const text = decoder.decode(bytes, { stream: true });
      const end = (text.lastIndexOf("\n") + 1) || (text.lastIndexOf("\r") + 1);
      if (end > 0) yield tidied(rest + text.slice(0, end));
      rest = end > 0 ? text.slice(end) : rest + text;
    }
    if (rest) yield tidied(`${rest}\n`);
  } catch (error) {
    throw new InputError(`Cannot read ${what} ${path}: ${reasonOf(error)}.`);
  }
}
