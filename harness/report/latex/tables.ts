// The summary as tables that each fit a page of the article class, and need only booktabs.
import type { Column, Summary, SummaryRow } from "../summary.ts";
import { latexNumber, latexText, numberWidth, textWidth } from "./text.ts";

/** In points: the text of a page, the least gap between columns, the most for a column of words. */
export const PAGE_WIDTH = 345, GAP = 5;
const MAX_TEXT_WIDTH = 95;
const PAGE_LINES = 46;

const HEADINGS: Record<string, string> = {
  L1: "$L_{\\script{1}}$",
  L2: "$L_{\\script{2}}$",
  "L∞": "$L_{\\script{\\infty}}$",
  n: "$N$",
};

export const headingLatex = (heading: string): string => HEADINGS[heading] ?? latexText(heading);

/** At 8 pt. TeX's own scripts would be 6 pt there, which journals refuse. */
export const tablesFile = (tables: readonly string[]): string =>
  `% Needs \\usepackage{booktabs}
\\begingroup\\fontsize{8}{10}\\selectfont\\setlength{\\tabcolsep}{${GAP / 2}pt}
\\def\\script#1{\\mbox{\\fontsize{7}{7}\\selectfont$#1$}}
${tables.join("\\bigskip\n")}\\endgroup
`;

interface SizedColumn extends Column {
  readonly index: number;
  readonly width: number;
}

/** Rows of a tabular, and a bound on the lines that they take. */
interface Block {
  readonly latex: string;
  readonly lines: number;
}

const isBold = (row: SummaryRow, { heading }: Column) =>
  row.best && heading === "L1" || !!row.leastIn?.includes(heading);
const linesOf = (text: string, room: number) =>
  textWidth(text) <= room ? 1 : Math.ceil(1.3 * textWidth(text) / room);
const ragged = (text: string, room: number, length = `${room}pt`) =>
  `\\parbox[t]{${length}}{\\raggedright\\strut ${latexText(text, room)}\\strut}`;

function sized({ columns, rows }: Summary): SizedColumn[] {
  return columns.map((column, index) => {
    const widest = rows.reduce((most, row) => {
      const cell = row.cells[index] ?? "";
      return Math.max(
        most,
        column.numeric ? numberWidth(cell, isBold(row, column)) : textWidth(cell),
      );
    }, textWidth(column.heading));
    const width = Math.ceil(column.numeric ? widest : Math.min(widest, MAX_TEXT_WIDTH));
    return { ...column, index, width };
  });
}

/** Deals the results out to as few tables as hold them. Each repeats the labels. */
function sideBySide(labels: SizedColumn[], results: SizedColumn[]): SizedColumn[][] {
  const tables: SizedColumn[][] = [[]];
  for (const column of results) {
    const last = tables.at(-1)!;
    const width = [...labels, ...last].reduce((sum, { width }) => sum + width + GAP, column.width);
    if (width <= PAGE_WIDTH || last.length === 0) last.push(column);
    // An order stays beside its error.
    else tables.push([...column.heading === "order" ? last.splice(-1) : [], column]);
  }
  return tables.map((columns) => [...labels, ...columns]);
}

/** A line across the table, which leaves the widths of the columns alone. */
const across = (text: string, style: string): Block => ({
  latex: `\\rlap{${style}${ragged(text, 0.85 * PAGE_WIDTH, "\\linewidth")}} \\\\\n`,
  lines: linesOf(text, 0.85 * PAGE_WIDTH),
});

/** Rows in succession that have the same warnings give them once, after the last. */
const notesOn = ({ failure, warnings = [] }: SummaryRow, next?: SummaryRow) => [
  ...failure ? [failure] : [],
  ...next?.warnings?.join() === warnings.join() ? [] : warnings.map((warning) => `! ${warning}`),
];

function rowBlock(row: SummaryRow, columns: SizedColumn[], texts: string[]): Block {
  const filled = columns.filter(({ index }) => index < row.cells.length);
  const cells = filled.map((column) => {
    const cell = row.cells[column.index];
    if (column.numeric) {
      return isBold(row, column) ? `{\\boldmath ${latexNumber(cell)}}` : latexNumber(cell);
    }
    return textWidth(cell) > column.width ? ragged(cell, column.width) : latexText(cell);
  });
  if (row.failure) cells.push("failed");
  if (row.warnings?.length) cells[0] += "\\rlap{$^{\\script{!}}$}";
  const notes = texts.map((note) => across(note, "\\fontsize{7}{10}\\selectfont"));
  const height = Math.max(
    ...filled.map(({ numeric, index, width }) => numeric ? 1 : linesOf(row.cells[index], width)),
  );
  return {
    latex: `${cells.join(" & ")} \\\\\n${notes.map(({ latex }) => latex).join("")}`,
    lines: notes.reduce((sum, { lines }) => sum + lines, height),
  };
}

/** The bodies of tables a page long at most. A group is cut only if no page would hold it. */
function paginate(groups: readonly { title: Block; rows: Block[] }[]): string[] {
  const pages = [""];
  let used = 0;
  for (const { title, rows } of groups) {
    const whole = rows.reduce((sum, { lines }) => sum + lines, title.lines);
    rows.forEach((row, k) => {
      const needed = k > 0 ? row.lines : whole <= PAGE_LINES ? whole : title.lines + row.lines;
      if (used > 0 && used + needed > PAGE_LINES) [pages[pages.length], used] = ["", 0];
      if (k === 0 || used === 0) {
        pages[pages.length - 1] += (used > 0 ? "\\addlinespace\n" : "") + title.latex;
        used += title.lines + 0.5;
      }
      pages[pages.length - 1] += row.latex;
      used += row.lines;
    });
  }
  return pages;
}

const tabular = (columns: SizedColumn[], body: string) =>
  `\\noindent\\begin{tabular*}{\\linewidth}{@{\\extracolsep{\\fill}}${
    columns.map(({ numeric }) => numeric ? "r" : "l").join("")
  }@{}}
\\toprule
${columns.map(({ heading }) => headingLatex(heading)).join(" & ")} \\\\
\\midrule
${body}\\bottomrule
\\end{tabular*}\\par
`;

/** The labels that a group's rows share become its title, which leaves the width to the numbers. */
export function summaryLatex(summary: Summary): string {
  const columns = sized(summary),
    groups = [...Map.groupBy(summary.rows, (row) => row.group).values()];
  const count = columns.findIndex(({ heading }) => heading === "scheme") + 1;
  const shared = columns.slice(0, count).filter(({ heading }) =>
    summary.groupedBy.includes(heading)
  );
  const labels = columns.slice(0, count).filter((column) => !shared.includes(column));
  const titleOf = ({ cells }: SummaryRow) =>
    shared.map(({ heading, index }) =>
      heading === "n" ? `${cells[index].replace("x", "×")} cells` : cells[index]
    ).join(", ");
  const tables = sideBySide(labels, columns.slice(count)).flatMap((shown, k) =>
    paginate(groups.map((rows) => ({
      title: across(titleOf(rows[0]), "\\bfseries"),
      rows: rows.map((row, r) => rowBlock(row, shown, k === 0 ? notesOn(row, rows[r + 1]) : [])),
    }))).map((body) => tabular(shown, body))
  );
  return tablesFile(tables);
}
