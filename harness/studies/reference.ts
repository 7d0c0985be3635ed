import { readText, shown } from "../io/files.ts";
import { InputError } from "../io/input_error.ts";
import { cellValue, isNumber, type Row, splitTable } from "../io/text_table.ts";

const MAX_MEGABYTES = 32;

/** A function of x given at ascending points. Two points at one x are a jump. */
export interface Curve {
  readonly x: number[];
  readonly values: number[];
}

const SYNONYMS: Record<string, string[]> = {
  x: ["position", "x_i", "xc", "coordinate"],
  rho: ["density", "dens", "ρ"],
  h: ["depth", "height"],
};

class Fault extends Error {}

/** The columns whose heading, less its unit and letter case, means `name`. */
function columnsNamed({ cells }: Row, name: string): number[] {
  const names = [name.toLowerCase(), ...Object.hasOwn(SYNONYMS, name) ? SYNONYMS[name] : []];
  const bare = (cell: string) => cell.toLowerCase().replace(/\s*(\[.*\]|\(.*\))$/, "");
  return cells.flatMap((cell, column) => names.includes(bare(cell)) ? [column] : []);
}

function columnsUnder(header: Row, variables: readonly string[]): [number, number] {
  const [xs, wanted] = ["x", variables[0]].map((name) => columnsNamed(header, name));
  if (xs.length > 1 || wanted.length > 1) {
    throw new Fault(
      `line ${header.line} names ${xs.length > 1 ? "x" : variables[0]} twice; keep one column`,
    );
  }
  if (xs.length === 1 && wanted.length === 1) return [xs[0], wanted[0]];
  const namesAnother = variables.slice(1).some((name) => columnsNamed(header, name).length > 0);
  if (header.cells.length === 2 && !namesAnother) {
    return xs.length === 1 ? [xs[0], 1 - xs[0]] : [1 - wanted[0], wanted[0]];
  }
  throw new Fault(
    `line ${header.line} has no column named ${xs.length === 0 ? "x" : variables[0]}; ` +
      `errors are taken on ${variables[0]}, so head two columns x and ${variables[0]}`,
  );
}

/** The rows of data, and which of their columns hold x and the first variable. */
function locate(
  rows: Row[],
  variables: readonly string[],
): { data: Row[]; columns: [number, number] } {
  const first = rows.findIndex(({ comment, cells }) => {
    const numbers = cells.filter(isNumber).length;
    return !comment && numbers >= 2 && 2 * numbers >= cells.filter(Boolean).length;
  });
  if (first < 0) throw new Fault("no line holds two numbers; give x and the solution in columns");
  const width = rows[first].cells.length, above = rows.slice(0, first);
  const named = above.filter((row) =>
    ["x", variables[0]].some((name) => columnsNamed(row, name).length > 0)
  );
  const header = named.findLast(({ cells }) => cells.length === width) ??
    named.findLast((row) =>
      row.cells.length > 1 && columnsNamed(row, "x").length > 0 && !row.cells.some(isNumber) &&
      (!row.comment || columnsNamed(row, variables[0]).length > 0)
    );
  // A row that is only partly numbers is damaged data, not a title.
  const damaged = above.filter(({ line, comment, cells }) =>
    !comment && (header ? line > header.line && cells.some(isNumber) : isNumber(cells[0]))
  );
  const data = [...damaged, ...rows.slice(first).filter(({ comment }) => !comment)];
  const expected = header?.cells.length ?? width;
  const ragged = data.find(({ cells, slots }) => cells.length > expected || slots < expected);
  if (ragged) {
    throw new Fault(
      `line ${ragged.line} has ${ragged.cells.length} values where ${expected} are expected; ` +
        "complete or remove it, and with decimal commas separate the columns by semicolons",
    );
  }
  if (header) return { data, columns: columnsUnder(header, variables) };
  const counts = data.every(({ cells }) => /^\d+$/.test(cells[0]));
  const headed = above.at(-1)?.cells.length === width && !above.at(-1)?.comment;
  if (width === 2 || width === 1 + variables.length && !counts && !headed) {
    return { data, columns: [0, 1] };
  }
  throw new Fault(
    `line ${data[0].line} has ${width} columns, and no header above it names x and ${
      variables[0]
    }; add one`,
  );
}

function checkDecimalMarks(data: Row[], columns: number[]): void {
  const find = (pattern: RegExp) =>
    data.find(({ cells }) => columns.some((column) => pattern.test(cells[column])));
  const comma = find(/,/), point = find(/\./);
  if (comma && point) {
    throw new Fault(
      `line ${comma.line} has a comma in a number and line ${point.line} a point; use one decimal mark and no thousands separator`,
    );
  }
  if (comma && !find(/^(?![+-]?[1-9]\d{0,2},\d{3}$).*,/)) {
    throw new Fault(
      `line ${comma.line}: the comma could be a decimal mark or a thousands separator; write decimal points`,
    );
  }
}

function curveIn(
  text: string,
  variables: readonly string[],
  [low, high]: readonly [number, number],
): Curve {
  const { data, columns } = locate(splitTable(text), variables);
  const [x, values] = columns.map((column) =>
    data.map(({ line, cells }) => {
      const cell = cells[column] ?? "";
      if (isNumber(cell)) return cellValue(cell);
      throw new Fault(
        `line ${line} has "${cell.slice(0, 40)}" where a finite number is expected`,
      );
    })
  );
  checkDecimalMarks(data, columns);
  const direction = Math.sign(x.at(-1)! - x[0]);
  const turn = x.findIndex((at, k) => direction * (at - x[k - 1]) < 0 || at === x[k - 2]);
  if (turn >= 0) {
    throw new Fault(
      `line ${data[turn].line}: x = ${
        x[turn]
      } is out of order or repeated; give one profile, sorted by x`,
    );
  }
  if (direction < 0) [x, values].forEach((list) => list.reverse());
  // Cell centres stop half a spacing short of the ends, and periodic nodes a whole one.
  const slack = (a: number, b: number) =>
    Math.min(1.01 * (b - a), 0.1 * (high - low)) + 1e-9 * (high - low);
  if (!(x[0] <= low + slack(x[0], x[1]) && x.at(-1)! >= high - slack(x.at(-2)!, x.at(-1)!))) {
    throw new Fault(
      `it covers x from ${x[0]} to ${x.at(-1)}, and the case needs ${low} to ${high}`,
    );
  }
  return { x, values };
}

/** Reads the first of `variables` against x from a table that must cover `domain`. */
export async function readCurve(
  file: string | URL,
  variables: readonly string[],
  domain: readonly [number, number],
): Promise<Curve> {
  const text = await readText(file, "the reference", MAX_MEGABYTES);
  try {
    return curveIn(text, variables, domain);
  } catch (error) {
    if (error instanceof Fault) {
      throw new InputError(`Cannot use the reference ${shown(file)}: ${error.message}.`);
    }
    throw error;
  }
}

/** Linear interpolation at ascending points; constant beyond the ends, and the mean on a jump. */
export function interpolate({ x, values }: Curve, points: readonly number[]): Float64Array {
  let k = 0;
  return Float64Array.from(points, (at) => {
    while (k < x.length && x[k] < at - 1e-9) k++;
    if (x[k] === x[k + 1] && x[k] <= at + 1e-9) return (values[k] + values[k + 1]) / 2;
    if (k === 0 || k === x.length) return values[Math.min(k, x.length - 1)];
    return values[k] + (values[k - 1] - values[k]) * Math.max(0, x[k] - at) / (x[k] - x[k - 1]);
  });
}
