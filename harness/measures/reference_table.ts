import { decodeText, readIfPresent, shown } from "../io/files.ts";
import { InputError } from "../io/input_error.ts";
import { binaryKind } from "../io/tables/binary.ts";
import { chooseColumns, type Columns, TableFault } from "../io/tables/columns.ts";

const MAX_MEGABYTES = 32;

/** A function of x given at ascending points. Two points at one x are a jump. */
export interface Curve {
  readonly x: number[];
  readonly values: number[];
}

const origins = new WeakMap<object, string>();

/** The file and columns of a table that was read from a path. No part of what is stored. */
export const originOf = (table: object): string | undefined => origins.get(table);

export function noteOrigin<T extends object>(table: T, file: string | URL, choice: string): T {
  if (typeof file === "string") origins.set(table, `${file}: ${choice}`);
  return table;
}

/** Throws unless ascending points reach both ends of an interval. */
export function checkCovers(
  name: string,
  x: readonly number[] | Float64Array,
  [low, high]: readonly [number, number],
): void {
  // Cell centres stop half a spacing short of the ends, and periodic nodes a whole one.
  const slack = (a: number, b: number) =>
    Math.min(1.01 * (b - a), 0.1 * (high - low)) + 1e-9 * (high - low);
  if (!(x[0] <= low + slack(x[0], x[1]) && x.at(-1)! >= high - slack(x.at(-2)!, x.at(-1)!))) {
    throw new TableFault(
      `it covers ${name} from ${x[0]} to ${x.at(-1)}, and the case needs ${low} to ${high}`,
    );
  }
}

function curveIn(
  { lines, x, values }: Columns,
  name: string,
  range: readonly [number, number],
): Curve {
  const direction = Math.sign(x.at(-1)! - x[0]);
  const turn = x.findIndex((at, k) => direction * (at - x[k - 1]) < 0 || at === x[k - 2]);
  if (turn >= 0) {
    throw new TableFault(
      `line ${lines[turn]}: ${name} = ${x[turn]} is out of order or repeated; ` +
        `give one profile, sorted by ${name}`,
    );
  }
  if (direction < 0) [x, values].forEach((list) => list.reverse());
  checkCovers(name, x, range);
  return { x, values };
}

/** Gives a file's text to `parse`, and names the file in any fault. */
export async function readTable<T>(
  file: string | URL,
  megabytes: number,
  parse: (text: string) => T,
): Promise<T> {
  const bytes = await readIfPresent(file, "the reference", megabytes);
  if (!bytes) {
    throw new InputError(
      `Cannot read the reference ${shown(file)}: there is no such file. Check the path.`,
    );
  }
  try {
    const text = decodeText(bytes), kind = binaryKind(bytes, text);
    if (kind) throw new TableFault(`it is a binary file (${kind}); save the table as text or CSV`);
    if (/<VTKFile|^# vtk DataFile/.test(text.slice(0, 200))) {
      throw new TableFault("it is a VTK file; save the field as CSV");
    }
    return parse(text);
  } catch (error) {
    if (error instanceof TableFault) {
      throw new InputError(`Cannot use the reference ${shown(file)}: ${error.message}.`);
    }
    throw error;
  }
}

/** Reads one of `variables` against x, or against t, from a table that must cover `range`. */
export const readCurve = (
  file: string | URL,
  variables: readonly string[],
  range: readonly [number, number],
  variable: string = variables[0],
  abscissa: "x" | "t" = "x",
): Promise<Curve> =>
  readTable(file, MAX_MEGABYTES, (text) => {
    const columns = chooseColumns(text, { abscissa, variable, variables });
    return noteOrigin(curveIn(columns, abscissa, range), file, columns.choice);
  });

/** Linear interpolation at ascending points; constant beyond the ends, and the mean on a jump. */
export function interpolate({ x, values }: Curve, points: readonly number[]): Float64Array {
  const near = 1e-9 * (x.at(-1)! - x[0]);
  let k = 0;
  return Float64Array.from(points, (at) => {
    while (k < x.length && x[k] < at - near) k++;
    if (x[k] === x[k + 1] && x[k] <= at + near) return (values[k] + values[k + 1]) / 2;
    if (k === 0 || k === x.length) return values[Math.min(k, x.length - 1)];
    return values[k] + (values[k - 1] - values[k]) * Math.max(0, x[k] - at) / (x[k] - x[k - 1]);
  });
}
