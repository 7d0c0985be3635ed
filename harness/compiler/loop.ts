// A formula applied to every element of some rows of arrays.
import type { Formula } from "./graph/node.ts";

/** Element i of a row lies at `offset + i × stride` from where the row starts in its array. */
export interface Place {
  readonly array: number;
  readonly offset: number;
  readonly stride: number;
  /** For an output: it is added to, or the greatest is kept in, the one entry at the first row. */
  readonly reduce?: "sum" | "max";
}

export interface Places {
  readonly inputs: readonly Place[];
  readonly outputs: readonly Place[];
  /** The arrays whose rows may be read and written up to `PADDING` entries past their end. */
  readonly padded?: readonly number[];
  /** Inputs of stride 1 that decide the outputs: an element that repeats them is not computed. */
  readonly deciding?: readonly Place[];
  /** They are those of a stencil with this many points, which lie in a row or in successive rows. */
  readonly points?: number;
}

export interface LoopDefinition extends Places {
  readonly formula: Formula;
}

/** The most lanes that a vector has. */
export const PADDING = 8;

export const arrayCount = ({ inputs, outputs }: Places): number =>
  1 + Math.max(...[...inputs, ...outputs].map(({ array }) => array));

/** The rows that a loop works on. */
export class Rows {
  readonly arrays: Float64Array[] = [];
  /** The elements of a row and the rows; then, for each array, its start and its rows' distance. */
  readonly layout: Int32Array = new Int32Array(32);

  size(count: number, rows = 1): this {
    this.layout[0] = count;
    this.layout[1] = rows;
    return this;
  }

  use(index: number, array: Float64Array, start = 0, pitch = 0): this {
    this.arrays[index] = array;
    this.layout[2 + 2 * index] = start;
    this.layout[3 + 2 * index] = pitch;
    return this;
  }

  /** Where a row starts in an array. */
  start(index: number, row: number): number {
    return this.layout[2 + 2 * index] + row * this.layout[3 + 2 * index];
  }
}

/** Returns whether a trap was hit, and so the work is to be done again in another way. */
export type Loop = (rows: Rows) => boolean;

/** The loop of a function that is not compiled. */
export function plainLoop(
  { inputs, outputs }: Places,
  compute: (inputs: number[]) => ArrayLike<number>,
): Loop {
  return (rows) => {
    const { arrays, layout: [count, rowCount] } = rows;
    for (let row = 0; row < rowCount; row++) {
      for (let i = 0; i < count; i++) {
        const at = ({ array, offset, stride }: Place) =>
          rows.start(array, row) + offset + i * stride;
        const values = compute(inputs.map((place) => arrays[place.array][at(place)]));
        outputs.forEach((place, k) => {
          const array = arrays[place.array], first = rows.start(place.array, 0) + place.offset;
          if (place.reduce === "sum") array[first] += values[k];
          else if (!place.reduce) array[at(place)] = values[k];
          else if (values[k] > array[first]) array[first] = values[k];
        });
      }
    }
    return false;
  };
}
