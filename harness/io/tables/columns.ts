// Chooses two columns of a table by what they hold.
import { type Header, headersIn } from "./headers.ts";
import { isShorthand, means, quantityOf } from "./quantities.ts";
import { cellValue, isNumber, type Row, splitTable } from "./rows.ts";

/** What is wrong with a table, and the mend; the caller names the file. */
export class TableFault extends Error {}

export interface Wanted {
  /** Such as x or t. */
  readonly abscissa: string;
  readonly variable: string;
  /** What follows the abscissa in a full table without a header. */
  readonly variables: readonly string[];
}

export interface Columns {
  readonly lines: number[];
  readonly x: number[];
  readonly values: number[];
  /** Which columns these are, in words. */
  readonly choice: string;
}

const columnsNamed = ({ names }: Header, name: string) =>
  names.flatMap((heading, column) => means(heading, name) ? [column] : []);

function columnsUnder(header: Header, { abscissa, variable, variables }: Wanted): number[] {
  const { line, names } = header, pair = [abscissa, variable];
  const found = pair.map((name) => {
    const all = columnsNamed(header, name), full = all.filter((k) => !isShorthand(names[k]));
    const columns = full.length > 0 ? full : all;
    if (columns.length < 2) return columns.at(0);
    throw new TableFault(`line ${line} names ${name} twice; keep one column`);
  });
  const [x, value] = found;
  if (x !== undefined && value !== undefined) return [x, value];
  // Of two columns, one may go by any name but that of another quantity.
  const columns = value === undefined ? [x ?? 0, 1 - (x ?? 0)] : [1 - value, value];
  const fits = (column: number, k: number) =>
    found[k] !== undefined ||
    !variables.some((name) => means(names[column], name)) &&
      [undefined, pair[k], ...k === 1 && variables.length === 1 ? ["rho"] : []]
        .includes(quantityOf(names[column]));
  if (names.length === 2 && columns.every(fits)) return columns;
  throw new TableFault(
    `line ${line} has no column named ${value === undefined ? variable : abscissa}: it holds ${
      names.filter(Boolean).slice(0, 12).join(", ")
    }; give a table with columns headed ${abscissa} and ${variable}`,
  );
}

// These describe the problem, not the columns: "p = 0.1", "pressure ratio".
const SETTINGS = /\S+\s*=\s*[-+.\d]\S*|(\w+ and )?\w+ ratios?\b/g;

function columnsWithoutHeader(above: Row[], data: Row[], wanted: Wanted): number[] {
  const { abscissa, variable, variables } = wanted, width = data[0].cells.length;
  const order = width === 2 ? [variable] : variables;
  // A title may still say that the table holds something else, or in another order.
  const doubt = above.find(({ text }) => {
    const named = (text.replace(SETTINGS, "").match(/[\p{L}_]+/gu) ?? [])
      .filter((word) => word.length > 1 || /[puh]/.test(word)).map(quantityOf)
      .filter((name) => name !== undefined && name !== "x" && name !== "t");
    return width === 2
      ? named.length > 0 && named[0] !== variable
      : named.length > 1 && named.some((name, k) => k < order.length && name !== order[k]);
  });
  if (doubt) {
    throw new TableFault(
      `line ${doubt.line} says "${doubt.text.trim().slice(0, 80)}", which does not show a column ` +
        `of ${variable}; head each of the ${width} columns with one word`,
    );
  }
  const counts = data.every(({ cells }) => /^\d+$/.test(cells[0]));
  const headed = above.at(-1)?.cells.length === width && !above.at(-1)?.comment;
  const full = width === 1 + variables.length && variables.includes(variable);
  if (width === 2 || full && !counts && !headed) return [0, 1 + order.indexOf(variable)];
  throw new TableFault(
    `line ${data[0].line} has ${width} columns, and no header above it names ${abscissa} and ` +
      `${variable}; add one`,
  );
}

/** The rows of data, and the columns of the abscissa and the variable. */
export function locate(
  rows: Row[],
  wanted: Wanted,
): { data: Row[]; columns: number[]; header?: Header } {
  const first = rows.findIndex(({ comment, cells, text }) => {
    const numbers = cells.filter(isNumber).length;
    return !comment && numbers >= 2 && !/^\s*zone\b/i.test(text) &&
      (2 * numbers >= cells.filter(Boolean).length || isNumber(cells[0]));
  });
  const above = rows.slice(0, Math.max(first, 0));
  if (above.some(({ text }) => /\b(f|datapacking)\s*=\s*block/i.test(text))) {
    throw new TableFault("it is in Tecplot's BLOCK order; save it with DATAPACKING=POINT");
  }
  if (first < 0) {
    throw new TableFault(
      `no line holds two numbers; give ${wanted.abscissa} and ${wanted.variable} in columns`,
    );
  }
  const body = rows.slice(first).filter(({ comment }) => !comment), width = body[0].cells.length;
  // R heads every column but that of the rows' names.
  const rowNames = body.every(({ text, cells }, k) =>
    /^\s*"[^"]*"[^"]*$/.test(text) || cells[0] === `${k + 1}`
  );
  const headers = headersIn(above).map((header) =>
    rowNames && header.names.length === width - 1
      ? { ...header, names: ["", ...header.names] }
      : header
  );
  const has = (header: Header, name: string) => columnsNamed(header, name).length > 0;
  const hasBoth = (header: Header) => has(header, wanted.abscissa) && has(header, wanted.variable);
  const isComment = ({ line }: Header) => above.some((row) => row.line === line && row.comment);
  const fitting = headers.filter(({ names }) => names.length === width);
  // "# x is cell centre" may have as many words as there are columns.
  const isRemark = (one: Header) =>
    width > 2 && isComment(one) && one.names.filter(quantityOf).length < 2 && fitting.some(hasBoth);
  const header =
    fitting.find((one) =>
      (has(one, wanted.abscissa) || has(one, wanted.variable)) && (hasBoth(one) || !isRemark(one))
    ) ??
      headers.find((one) =>
        hasBoth(one) && (!isComment(one) || one.names.length <= body[0].slots)
      ) ??
      fitting.find((one) => !isComment(one));
  // A row that is only partly numbers is damaged data, not a title. A lone count of rows is neither.
  const damaged = above.filter(({ line, comment, cells, text }) =>
    !comment && !/=/.test(text) && !(cells.length === 1 && cells[0] === `${body.length}`) &&
    (header ? line > header.line && cells.some(isNumber) : isNumber(cells[0]))
  );
  const data = [...damaged, ...body], expected = header?.names.length ?? width;
  const ragged = data.find(({ cells, slots }) => cells.length > expected || slots < expected);
  if (ragged) {
    throw new TableFault(
      `line ${ragged.line} has ${ragged.cells.length} values where ${expected} are expected; ` +
        "complete or remove it, and with decimal commas separate the columns by semicolons",
    );
  }
  const columns = header ? columnsUnder(header, wanted) : columnsWithoutHeader(above, data, wanted);
  return { data, columns, header };
}

export function checkDecimalMarks(data: Row[], columns: number[]): void {
  const find = (pattern: RegExp) =>
    data.find(({ cells }) => columns.some((column) => pattern.test(cells[column])));
  const comma = find(/,/), point = find(/\./);
  if (comma && point) {
    throw new TableFault(
      `line ${comma.line} has a comma in a number and line ${point.line} a point; use one decimal mark and no thousands separator`,
    );
  }
  if (comma && !find(/^(?![+-]?[1-9]\d{0,2},\d{3}$).*,/)) {
    throw new TableFault(
      `line ${comma.line}: the comma could be a decimal mark or a thousands separator; write decimal points`,
    );
  }
}

/** The abscissa and the wanted variable, in the table's own order. */
export function chooseColumns(text: string, wanted: Wanted): Columns {
  const { data, columns, header } = locate(splitTable(text), wanted);
  const [x, values] = columns.map((column) =>
    data.map(({ line, cells }) => {
      const cell = cells[column] ?? "";
      if (isNumber(cell)) return cellValue(cell);
      throw new TableFault(
        `line ${line} has "${cell.slice(0, 40)}" where a finite number is expected; ` +
          "mend or remove the line",
      );
    })
  );
  checkDecimalMarks(data, columns);
  const choice = [wanted.abscissa, wanted.variable].map((name, k) =>
    `${name} from column ${columns[k] + 1} (${header?.names[columns[k]] ?? "no header"})`
  ).join(", ");
  return { lines: data.map(({ line }) => line), x, values, choice };
}
