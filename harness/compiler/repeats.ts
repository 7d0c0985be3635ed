// Finds the elements of a loop whose deciding inputs have the bits of the element before.
import type { Places, Rows } from "./loop.ts";

export class Repeats {
  readonly #array: number;
  /** The offsets of the first point's inputs, in 32-bit words. */
  readonly #offsets: Int32Array;
  readonly #points: number;
  readonly #step: number;
  #words: Int32Array = new Int32Array(0);
  /** For each point: how many in a row up to it, along a stencil, equal their neighbour in x. */
  #runs = new Uint8Array(0);

  constructor({ deciding = [], points = 1 }: Places) {
    const variables = deciding.length / points;
    this.#array = deciding[0].array;
    this.#offsets = Int32Array.from(deciding.slice(0, variables), ({ offset }) => 2 * offset);
    this.#points = points;
    this.#step = points > 1 ? deciding[variables].offset - deciding[0].offset : 1;
  }

  /** Looks over the rows. Each point is compared once, however many stencils hold it. */
  find(rows: Rows): void {
    const values = rows.arrays[this.#array], step = this.#step, points = this.#points;
    if (this.#words.buffer !== values.buffer || this.#words.byteOffset !== values.byteOffset) {
      this.#words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
    }
    if (this.#runs.length < values.length) this.#runs = new Uint8Array(values.length);
    const words = this.#words, runs = this.#runs, offsets = this.#offsets, first = offsets[0];
    const count = rows.layout[0] + (step === 1 ? points - 1 : 0);
    for (let row = 0; row < rows.layout[1] + (step === 1 ? 0 : points - 1); row++) {
      const start = step === 1
        ? rows.start(this.#array, row)
        : rows.start(this.#array, 0) + row * step;
      const isFirst = step !== 1 && row === 0;
      runs[start] = 0;
      for (let at = start + 1; at < start + count; at++) {
        let differing = words[2 * at + first] ^ words[2 * at + first - 2];
        for (let v = 0; differing === 0 && v < offsets.length; v++) {
          const k = 2 * at + offsets[v];
          differing = words[k] ^ words[k - 2] | words[k + 1] ^ words[k - 1];
        }
        runs[at] = differing !== 0 ? 0 : isFirst ? 1 : Math.min(runs[at - step] + 1, points);
      }
    }
  }

  /** The first element of a row, from `from` on, that is a repeat or is none; else the row's end. */
  next(rows: Rows, row: number, from: number, repeating: boolean): number {
    const count = rows.layout[0], runs = this.#runs, points = this.#points;
    const last = rows.start(this.#array, row) + (points - 1) * this.#step;
    for (let i = from; i < count; i++) if (runs[last + i] === points === repeating) return i;
    return count;
  }
}
