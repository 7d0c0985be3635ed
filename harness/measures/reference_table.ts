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

const origins = new WeakMap<Curve, string>();

/** The file and columns of a curve that was read from a path. No part of what is stored. */
export const originOf = (curve: Curve): string | undefined => origins.get(curve);

function curveIn({ lines, x, values }: Columns, [low, high]: readonly [number, number]): Curve {
  const direction = Math.sign(x.at(-1)! - x[0]);
  const turn = x.findIndex((at, k) => direction * (at - x[k - 1]) < 0 || at === x[k - 2]);
  if (turn >= 0) {
    throw new TableFault(
      `line ${lines[turn]}: x = ${
        x[turn]
      } is out of order or repeated; give one profile, sorted by x`,
    );
  }
  if (direction < 0) [x, values].forEach((list) => list.reverse());
  // Cell centres stop half a spacing short of the ends, and periodic nodes a whole one.
  const slack = (a: number, b: number) =>
    Math.min(1.01 * (b - a), 0.1 * (high - low)) + 1e-9 * (high - low);
  if (!(x[0] <= low + slack(x[0], x[1]) && x.at(-1)! >= high - slack(x.at(-2)!, x.at(-1)!))) {
    throw new TableFault(
      `it covers x from ${x[0]} to ${x.at(-1)}, and the case needs ${low} to ${high}`,
    );
  }
  return { x, values };
}

/** Reads one of `variables` against x from a table that must cover `domain`. */
export async function readCurve(
  file: string | URL,
  variables: readonly string[],
  domain: readonly [number, number],
  variable: string = variables[0],
): Promise<Curve> {
  const bytes = await readIfPresent(file, "the reference", MAX_MEGABYTES);
  if (!bytes) {
    throw new InputError(
      `Cannot read the reference ${shown(file)}: there is no such file. Check the path.`,
    );
  }
  try {
    const text = decodeText(bytes), kind = binaryKind(bytes, text);
    if (kind) throw new TableFault(`it is a binary file (${kind}); save the table as text or CSV`);
    const columns = chooseColumns(text, { abscissa: "x", variable, variables });
    const curve = curveIn(columns, domain);
    if (typeof file === "string") origins.set(curve, `${file}: ${columns.choice}`);
    return curve;
  } catch (error) {
    if (error instanceof TableFault) {
      throw new InputError(`Cannot use the reference ${shown(file)}: ${error.message}.`);
    }
    throw error;
  }
}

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
