// A reference in two or three dimensions: a table of values on any rectangular grid.
import { sha256 } from "../io/files.ts";
import { TableFault } from "../io/tables/columns.ts";
import { chooseFieldColumns, type FieldColumns } from "../io/tables/field_columns.ts";
import { cellCount, coordinate, type Grid } from "../solver/grid.ts";
import { checkCovers, noteOrigin, readTable } from "./reference_table.ts";

const MAX_MEGABYTES = 500;

/** Tables print few digits: a point this share of a spacing from a cell centre is on it. */
const COINCIDENT = 1e-3;

export interface ReferenceField {
  /** Ascending coordinates along each axis. */
  readonly axes: readonly Float64Array[];
  /** x fastest; NaN where the table has no value. */
  readonly values: Float64Array;
  /** Of the numbers, however they were written. */
  readonly sha256: string;
}

function fieldIn(table: FieldColumns, domain: Grid["domain"]): ReferenceField {
  const axes = table.coordinates.map((list) => Float64Array.from(new Set(list)).sort());
  const counts = axes.map(({ length }) => length), size = cellCount(counts);
  // Rows may be missing inside obstacles, but not most of them.
  if (size > 4 * table.lines.length) {
    throw new TableFault(
      `its ${table.lines.length} points lie on no rectangular grid; sample the field on one`,
    );
  }
  axes.forEach((points, axis) => checkCovers("xyz"[axis], points, domain[axis]));
  const indices = axes.map((points) => new Map(Array.from(points, (at, k) => [at, k])));
  const values = new Float64Array(size).fill(NaN), lineOf = new Uint32Array(size);
  table.lines.forEach((line, row) => {
    const at = indices.reduceRight(
      (at, index, axis) => at * index.size + index.get(table.coordinates[axis][row])!,
      0,
    );
    if (lineOf[at]) {
      throw new TableFault(`lines ${lineOf[at]} and ${line} have the same point; give one field`);
    }
    [lineOf[at], values[at]] = [line, table.values[row]];
  });
  const bytes = [...axes, values].map(({ buffer }) => new Uint8Array(buffer));
  return { axes, values, sha256: sha256(...bytes) };
}

/** A study may plan each of its runs apart, and a large table takes seconds to parse. */
let latest: { key: string; field: ReferenceField } | undefined;

/** Reads one of `variables` from a table that must cover `domain`. */
export const readReferenceField = (
  file: string | URL,
  variables: readonly string[],
  domain: Grid["domain"],
  variable: string,
): Promise<ReferenceField> =>
  readTable(file, MAX_MEGABYTES, (text) => {
    const key = JSON.stringify([file, variables, domain, variable, sha256(text)]);
    if (latest?.key === key) return latest.field;
    const table = chooseFieldColumns(text, [..."xyz"].slice(0, domain.length), variable, variables);
    latest = { key, field: noteOrigin(fieldIn(table, domain), file, table.choice) };
    return latest.field;
  });

/** For each cell along an axis, the table's points beside it with their weights. */
function neighbours(points: Float64Array, grid: Grid, axis: number): [number, number][][] {
  let k = 0;
  return Array.from({ length: grid.n[axis] }, (_, cell) => {
    const at = coordinate(grid, axis, cell);
    while (k + 2 < points.length && points[k + 1] < at) k++;
    const share = (at - points[k]) / (points[k + 1] - points[k]);
    if (share < COINCIDENT) return [[k, 1]];
    return share > 1 - COINCIDENT ? [[k + 1, 1]] : [[k, 1 - share], [k + 1, share]];
  });
}

/** At the cell centres: linear along each axis, and constant beyond the ends. */
export function interpolateField({ axes, values }: ReferenceField, grid: Grid): Float64Array {
  const [alongX, alongY, alongZ = [[[0, 1]]]] = axes.map((points, axis) =>
    neighbours(points, grid, axis)
  );
  const result = new Float64Array(cellCount(grid.n)), [nx, ny] = axes.map(({ length }) => length);
  let cell = 0;
  for (const zs of alongZ) {
    for (const ys of alongY) {
      for (const xs of alongX) {
        for (const [k, c] of zs) {
          for (const [j, b] of ys) {
            for (const [i, a] of xs) result[cell] += a * b * c * values[(k * ny + j) * nx + i];
          }
        }
        cell++;
      }
    }
  }
  return result;
}
