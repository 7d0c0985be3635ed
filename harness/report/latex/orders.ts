// The usual table of a convergence study: a row for each grid, and errors beside their orders.
import { scientific } from "../../io/numbers.ts";
import type { Errors } from "../../measures/errors.ts";
import { gridLabel } from "../../planning/grids.ts";
import type { ConvergenceRecord } from "../../running/record.ts";
import type { Series } from "../figures/series.ts";
import { NORM_NAMES } from "../summary.ts";
import { GAP, headingLatex, PAGE_WIDTH, tablesFile } from "./tables.ts";
import { latexNumber, latexText, numberWidth, textWidth } from "./text.ts";

/** Two columns: one scheme's errors in one norm, and their orders. */
interface Pair {
  readonly label: string;
  readonly norm: keyof Errors;
  readonly rows: readonly (readonly string[])[];
  readonly width: number;
}

function cellsOf(run: ConvergenceRecord | undefined, norm: keyof Errors): string[] {
  if (!run?.errors) return [run?.failure ? "failed" : "-", "-"];
  const order = run.roundOff[norm] ? "r.o." : run.orders[norm]?.toFixed(2) ?? "-";
  return [scientific(run.errors[norm], 2), run.warnings?.length ? `${order}!` : order];
}

function pairOf({ style, runs }: Series, norm: keyof Errors, grids: readonly string[]): Pair {
  const rows = grids.map((grid) => cellsOf(runs.find(({ n }) => gridLabel(n) === grid), norm));
  const widest = (k: number, heading: string) =>
    Math.max(textWidth(heading), ...rows.map((row) => numberWidth(row[k], false)));
  const width = Math.ceil(widest(0, "L∞ error") + GAP + widest(1, "order"));
  return { label: style.label, norm, rows, width };
}

/** As few tables as hold the pairs, evenly filled. */
function dealt(pairs: readonly Pair[], room: number): Pair[][] {
  const most = Math.max(1, Math.floor(room / Math.max(...pairs.map(({ width }) => width + GAP))));
  const each = Math.ceil(pairs.length / Math.ceil(pairs.length / most));
  return [...Map.groupBy(pairs, (_, k) => Math.floor(k / each)).values()];
}

function tabular(pairs: readonly Pair[], grids: readonly string[]): string {
  const row = (first: string, cells: readonly string[]) =>
    `${[first, ...cells].join(" & ")} \\\\\n`;
  const title = ({ label, width }: Pair) =>
    `\\multicolumn{2}{c}{${
      textWidth(label) <= width
        ? latexText(label)
        : `\\parbox[b]{${width}pt}{\\centering\\strut ${latexText(label, width)}\\strut}`
    }}`;
  // The space that fills the line goes between the pairs, and not within them.
  const columns =
    `@{\\extracolsep{\\fill}\\hspace{${GAP}pt}}r@{\\extracolsep{0pt}\\hspace{${GAP}pt}}r`;
  return `\\noindent\\begin{tabular*}{\\linewidth}{@{}r${columns.repeat(pairs.length)}@{}}
\\toprule
${row("", pairs.map(title))}${pairs.map((_, k) => `\\cmidrule{${2 * k + 2}-${2 * k + 3}}`).join("")}
${
    row("$N$", pairs.flatMap(({ norm }) => [`${headingLatex(NORM_NAMES[norm])} error`, "order"]))
  }\\midrule
${
    grids.map((grid, k) =>
      row(latexNumber(grid), pairs.flatMap(({ rows }) => rows[k].map(latexNumber)))
    )
      .join("")
  }\\bottomrule
\\end{tabular*}\\par
`;
}

/** Schemes stand side by side, in a table for each norm. A lone scheme has its norms side by side. */
export function ordersLatex(series: readonly Series[], norms: readonly (keyof Errors)[]): string {
  const runs = series.flatMap(({ runs }) => runs).sort((a, b) => a.n[0] - b.n[0]);
  const grids = [...new Set(runs.map(({ n }) => gridLabel(n)))];
  const room = PAGE_WIDTH - Math.max(8, ...grids.map((grid) => numberWidth(grid, false)));
  const byNorm = norms.map((norm) => series.map((one) => pairOf(one, norm, grids)));
  const tables = (series.length === 1 ? [byNorm.flat()] : byNorm)
    .flatMap((pairs) => dealt(pairs, room)).map((pairs) => tabular(pairs, grids));
  const notes = [
    ...runs.some(({ roundOff }) => norms.some((norm) => roundOff[norm]))
      ? ["r.o.: the error is at round-off."]
      : [],
    ...new Set(runs.flatMap(({ warnings = [] }) => warnings.map((warning) => `! ${warning}`))),
  ].map((note) => `{\\smallskip\\noindent\\raggedright ${latexText(note, PAGE_WIDTH)}\\par}\n`);
  return tablesFile([...tables.slice(0, -1), tables.at(-1) + notes.join("")]);
}
