// Makes a table that a study file describes.
import { scientific } from "../../io/numbers.ts";
import { type Errors, NORMS } from "../../measures/errors.ts";
import { gridLabel } from "../../planning/grids.ts";
import type { TABLE_COLUMNS, TableEntry } from "../../planning/presentation.ts";
import type { RunRecord } from "../../running/record.ts";
import { normsOf, seriesOf, type Styled } from "../figures/series.ts";
import { ordersLatex } from "../latex/orders.ts";
import { summaryLatex } from "../latex/tables.ts";
import { engineOf, mixesEngines } from "../run_labels.ts";
import {
  bestRuns,
  convergenceSummary,
  failureText,
  NORM_NAMES,
  percent,
  problemKey,
  type Summary,
} from "../summary.ts";
import type { Times } from "../times.ts";
import { recordsOfCase, type Source, styledRuns } from "./figure.ts";

type ColumnName = typeof TABLE_COLUMNS[number];
type Cell = [heading: string, text: (run: RunRecord) => string];

const COSTS: readonly ColumnName[] = ["seconds", "nsPerCellStage", "relativeTime"];

function cellsOf(records: readonly RunRecord[], times: Times): Record<ColumnName, Cell> {
  const { of, isRough } = times.for(records), rough = isRough ? " (rough)" : "";
  const error = (norm: keyof Errors): Cell => [
    NORM_NAMES[norm],
    ({ errors }) => errors ? scientific(errors[norm], 2) : "-",
  ];
  const first = (run: RunRecord) =>
    records.find((other) => !other.failure && problemKey(other) === problemKey(run))!;
  const brief = (value: number) => value < 100 ? value.toPrecision(3) : value.toFixed(0);
  return {
    l1: error("l1"),
    l2: error("l2"),
    linf: error("linf"),
    overshoot: ["overshoot %", (run) => percent(run.overshoot)],
    excessVariation: ["excess TV %", (run) => percent(run.excessVariation)],
    limitedFaces: ["limited faces", (run) => String(run.limitedFaces)],
    steps: ["steps", (run) => String(run.steps)],
    seconds: [`seconds${rough}`, (run) => brief(of(run).seconds)],
    nsPerCellStage: [`ns/cell/stage${rough}`, (run) => brief(of(run).nsPerCellStage)],
    relativeTime: [
      `relative time${rough}`,
      (run) => (of(run).seconds / of(first(run)).seconds).toFixed(2),
    ],
  };
}

/** A group of rows for each case and grid, in the order of `runs`. */
function errorsSummary(
  runs: readonly Styled[],
  names: readonly ColumnName[],
  times: Times,
): Summary {
  const records = runs.map(({ record }) => record), known = cellsOf(records, times);
  const cells = names.map((name) => known[name]);
  if (names.some((name) => COSTS.includes(name)) && mixesEngines(records)) {
    cells.push(["engine", engineOf]);
  }
  const least = NORMS.map((norm) => ({ heading: NORM_NAMES[norm], runs: bestRuns(records, norm) }));
  return {
    columns: [
      ...["case", "n", "scheme"].map((heading) => ({ heading })),
      ...cells.map(([heading]) => ({ heading, numeric: true })),
    ],
    groupedBy: ["case", "n"],
    rows: runs.map(({ record, style }) => ({
      cells: [
        record.case,
        gridLabel(record.n),
        style.label,
        ...record.failure ? [] : cells.map(([, text]) => text(record)),
      ],
      group: problemKey(record),
      best: false,
      leastIn: least.filter(({ runs }) => runs.has(record)).map(({ heading }) => heading),
      warnings: record.warnings,
      failure: record.failure && `failed: ${failureText(record.failure)}`,
    })),
  };
}

/** The file, and the same numbers for the page. */
export function describedTable(
  entry: TableEntry,
  source: Source,
): { latex: string; summary: Summary } {
  if (entry.kind === "convergence") {
    const series = seriesOf(
      styledRuns(recordsOfCase(source, entry.case), entry.runs, source.styles),
    );
    return {
      latex: ordersLatex(series, normsOf(entry)),
      summary: convergenceSummary(series.flatMap(({ runs }) => runs)),
    };
  }
  const records = (entry.cases ?? [undefined]).flatMap((name) => recordsOfCase(source, name));
  const problems = [...new Set(records.map(problemKey))];
  const place = ({ record }: Styled) => problems.indexOf(problemKey(record));
  const runs = styledRuns(records, entry.runs, source.styles).sort((a, b) => place(a) - place(b));
  const summary = errorsSummary(runs, entry.columns ?? NORMS, source.times);
  return { latex: summaryLatex(summary), summary };
}
