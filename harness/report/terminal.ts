import { ensembleTest } from "../measures/ensembles.ts";
import { contestsOf } from "../results/comparisons.ts";
import type { RunRecord } from "../running/record.ts";
import { comparisonLegend, comparisonSummary } from "./comparison_summary.ts";
import { withOrders } from "../measures/orders.ts";
import { monitorSummary } from "./monitor_summary.ts";
import {
  benchSummary,
  convergenceSummary,
  markedCells,
  type Summary,
  warningNotes,
} from "./summary.ts";

/** Control characters in a user's text could move the cursor or recolour the terminal. */
export const printable = (text: string): string => text.replace(/(?!\n)\p{Cc}/gu, "\ufffd");

/** Lines up cells. A row with fewer cells than the first lets its last one run on. */
export function alignColumns(
  rows: readonly (readonly string[])[],
  right: readonly boolean[] = [],
): string[] {
  const runsOn = (row: readonly string[], k: number) =>
    row.length < rows[0].length && k === row.length - 1;
  const widths = rows[0].map((_, k) =>
    rows.reduce((most, row) => runsOn(row, k) ? most : Math.max(most, row[k]?.length ?? 0), 0)
  );
  return rows.map((row) =>
    row.map((cell, k) =>
      right[k] && !runsOn(row, k) ? cell.padStart(widths[k]) : cell.padEnd(widths[k])
    ).join("  ").trimEnd()
  );
}

export function summaryText(summary: Summary): string {
  const { columns, rows } = summary, notes = warningNotes(summary);
  const scheme = columns.findIndex(({ heading }) => heading === "scheme");
  const body = rows.map((row) => [
    ...markedCells(columns, row).map((cell, k) => row.best && k === scheme ? `${cell} *` : cell),
    ...row.failure ? [row.failure] : [],
  ]);
  const [head, ...lines] = alignColumns(
    [columns.map(({ heading }) => heading), ...body],
    columns.map(({ numeric }) => !!numeric),
  );
  const gap = (k: number) =>
    k > 0 && rows[k].group !== rows[k - 1].group &&
    rows.length > new Set(rows.map(({ group }) => group)).size;
  return printable(
    [head, "-".repeat(head.length), ...lines.map((line, k) => gap(k) ? `\n${line}` : line)].join(
      "\n",
    ) + (notes.length > 0 ? `\n\n${notes.join("\n")}` : ""),
  );
}

function runsText(runs: readonly RunRecord[]): string {
  const summary = benchSummary(runs),
    best = summary.rows.some((row) => row.best) ? "* least L1 error of its case. " : "";
  const variable = runs.some(({ variable }) => variable) ? "variable named" : "first variable";
  const monitors = monitorSummary(runs);
  return `${
    summaryText(summary)
  }\n\n${best}Errors are on the ${variable}; - means no reference.\n` +
    "over %: overshoot, of the reference's range. TV %: total variation above the reference's." +
    (monitors.rows.length > 0 ? `\n\n${summaryText(monitors)}` : "");
}

/**
 * The table that `bench` prints. An ensemble shows as a comparison with `baseline`, a scheme as the
 * records name it: by default its first.
 */
export function formatTable(runs: readonly RunRecord[], baseline?: string): string {
  const inEnsemble = ensembleTest(runs), single = runs.filter((run) => !inEnsemble(run));
  baseline ??= runs.find(inEnsemble)?.scheme;
  if (baseline === undefined) return runsText(runs);
  const contests = contestsOf(runs), summary = comparisonSummary(contests, baseline);
  return [
    ...single.length > 0 ? [runsText(single)] : [],
    ...summary.rows.length > 0
      ? [summaryText(summary), printable(comparisonLegend(contests, baseline).join("\n"))]
      : [],
  ].join("\n\n");
}

/** For a study with parts: the table of orders of the `converging` cases, and that of the rest. */
export function studyText(
  runs: readonly RunRecord[],
  converging: ReadonlySet<string>,
  baseline?: string,
): string {
  const { true: series, false: rest } = Object.groupBy(
    runs,
    (run) => `${converging.has(run.case)}` as const,
  );
  return [
    series && summaryText(convergenceSummary(withOrders(series))),
    rest && formatTable(rest, baseline),
  ].filter(Boolean).join("\n\n") || "No runs.";
}
