// Splits a table of numbers as codes and spreadsheets save it.
// @ts-types="@types/papaparse"
import Papa from "papaparse";

export interface Row {
  /** Counted from 1, as an editor does. */
  readonly line: number;
  readonly comment: boolean;
  /** Without the comment's mark. */
  readonly text: string;
  /** Without the empty ones at the end, which `slots` still counts. */
  readonly cells: string[];
  readonly slots: number;
}

const BLANKS = " ";
const SEPARATORS = [";", "\t", "|", ",", BLANKS];

// Fortran writes D for E, and leaves the letter out before a three-digit exponent.
const NUMBER = /^([+-]?(?:\d+[.,]?\d*|[.,]\d+))(?:[edq]([+-]?\d+)|([+-]\d{3}))?$/i;

/** A cell's value, with a point or a comma as the decimal mark; NaN if it is not a number. */
export function cellValue(cell: string): number {
  const match = NUMBER.exec(cell.replaceAll("−", "-"));
  return match ? Number(`${match[1].replace(",", ".")}e${match[2] ?? match[3] ?? 0}`) : NaN;
}

export const isNumber = (cell: string): boolean => Number.isFinite(cellValue(cell));

/** Drops what is in brackets, unless it changes the quantity: ln(rho), Density (log). */
export const withoutUnits = (text: string): string =>
  text.replace(
    /\s*(\[[^\]]*\]|\([^)]*\))/g,
    (whole, inner) => /^\((rho|ρ|dens)|^\s*.(log|ln)/i.test(whole) ? inner : "",
  );

/** Fortran's fixed widths leave no blank before a minus sign: 1.0E+00-2.0E+00. */
function parted(cell: string): string[] {
  const parts = cell.split(/(?<=\d)(?=[+-]\d*\.)/);
  return parts.length > 1 && parts.every(isNumber) ? parts : [cell];
}

function split(text: string, separator: string): string[] {
  const cells = separator === BLANKS
    ? text.match(/"[^"]*"|\S+/g)?.flatMap(parted) ?? []
    : text.includes('"')
    ? Papa.parse<string[]>(text, { delimiter: separator }).data[0]
    : text.split(separator);
  return cells.map((cell) => cell.trim().replace(/^(["'])(.*)\1$/, "$2").trim());
}

/** The separator under which the largest share of the sample's cells are numbers. */
function separatorOf(sample: string[]): string {
  const score = (separator: string) =>
    sample.reduce((sum, text) => {
      const cells = split(text, separator).filter((cell) => cell !== ""),
        numbers = cells.filter(isNumber).length;
      return numbers < 2 ? sum : sum + numbers / cells.length;
    }, 0);
  const scores = SEPARATORS.map(score);
  return SEPARATORS[scores.indexOf(Math.max(...scores))];
}

/** The rows that are not empty. A comment is split too, since it may hold the header. */
export function splitTable(text: string, linesBefore = 0): Row[] {
  const lines = text.split(/\r\n|\r|\n/).map((whole, index) => {
    // #N/A and #DIV/0! are a spreadsheet's damaged values, not comments.
    const [mark = ""] = /^\s*(?!#(N\/A|[A-Z/0]+[!?]))[#%!]+/.exec(whole) ?? [];
    const rest = whole.slice(mark.length).replace(/(?!\t)[\p{Cc}\p{Cf}]/gu, "");
    const line = linesBefore + index + 1;
    return { line, comment: mark !== "", text: mark ? rest : rest.replace(/\s#.*/, "") };
  });
  const data = lines.filter(({ comment, text }) => !comment && /\d/.test(text));
  const separator = separatorOf(data.slice(-20).map(({ text }) => text));
  return lines.map(({ line, comment, text }) => {
    const all = split(text, separator), cells = all.slice(0, all.findLastIndex(Boolean) + 1);
    // A header above comma-separated numbers is often set with blanks, and the other way
    // round, as in Tecplot's VARIABLES = "x", "rho".
    const isHeader = cells.length === 1 || separator === BLANKS && !cells.some(isNumber);
    const words = () =>
      withoutUnits(text.replace(/^\s*variables\s*=/i, "")).match(
        /[^\s,;"']+/g,
      ) ?? [];
    return {
      line,
      comment,
      text,
      slots: all.length,
      cells: isHeader && !/^[\s"]*[-+.\d]/.test(text) ? words() : cells,
    };
  }).filter(({ cells }) => cells.length > 0);
}
