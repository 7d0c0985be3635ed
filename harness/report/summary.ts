// The rows and columns that the terminal, Markdown, LaTeX and HTML tables share.
import { duration, scientific } from "../io/numbers.ts";
import { describeFailure } from "../solver/failure.ts";
import type { ConvergenceRecord } from "../running/record.ts";
import { type Errors, extent, NORMS } from "../measures/errors.ts";
import { gridLabel } from "../planning/grids.ts";
import type { RunRecord } from "../running/record.ts";
import type { Spectrum } from "../measures/spectrum.ts";
import { engineOf, mixesEngines, seriesKey, variedSettings } from "./run_labels.ts";

export interface Column {
  readonly heading: string;
  readonly numeric?: boolean;
}

export interface SummaryRow {
  readonly cells: readonly string[];
  /** Rows of one group belong together: one case and grid, or one convergence series. */
  readonly group: string;
  readonly best: boolean;
  /** The headings of further columns in which it is the best of its group. */
  readonly leastIn?: readonly string[];
  /** For a failed run, which has cells only up to its scheme. */
  readonly failure?: string;
  readonly warnings?: readonly string[];
}

export interface Summary {
  readonly columns: readonly Column[];
  readonly rows: readonly SummaryRow[];
  /** The headings of the columns that are the same throughout a group. */
  readonly groupedBy: readonly string[];
}

type Cell<R> = Column & { readonly text: (run: R) => string };

export const NORM_NAMES: Readonly<Record<keyof Errors, string>> = {
  l1: "L1",
  l2: "L2",
  linf: "L∞",
};

/** Runs with the same key solve the same problem on the same grid. */
export const problemKey = (run: RunRecord): string => `${run.case} ${gridLabel(run.n)} ${run.tEnd}`;

/** Whether a run has errors that may be compared with those of others. */
export const isRanked = ({ errors, warnings }: RunRecord): boolean => !!errors && !warnings?.length;

export const failureText = (failure: NonNullable<RunRecord["failure"]>): string =>
  describeFailure(failure) + (failure.advice ? `; ${failure.advice}` : "");

/** A row's cells, with a mark on the scheme of a run that has a warning. */
export const markedCells = (
  columns: readonly Column[],
  { cells, warnings }: SummaryRow,
): string[] =>
  cells.map((cell, k) => warnings?.length && columns[k].heading === "scheme" ? `${cell} !` : cell);

/** Each warning once for each case, naming its runs unless it holds for all that are marked. */
export function warningNotes({ columns, rows }: Summary): string[] {
  const end = columns.findIndex(({ heading }) => heading === "scheme") + 1;
  const marked = rows.filter(({ warnings }) => warnings?.length);
  return [...Map.groupBy(marked, ({ cells }) => cells[0])].flatMap(([name, own]) =>
    [...new Set(own.flatMap(({ warnings }) => warnings!))].map((warning) => {
      const runs = own.filter(({ warnings }) => warnings!.includes(warning))
        .map(({ cells }) => cells.slice(1, end).join(" "));
      return `! ${name}${runs.length < own.length ? ` (${runs.join(", ")})` : ""}: ${warning}`;
    })
  );
}

/** The runs with the least error of their problem, where there is another to beat. */
export function bestRuns(runs: readonly RunRecord[], norm: keyof Errors = "l1"): Set<RunRecord> {
  const groups = [...Map.groupBy(runs, problemKey).values()].filter(({ length }) => length > 1);
  return new Set(groups.flatMap((group) => {
    const ranked = group.filter(isRanked),
      [least] = extent(ranked.map(({ errors }) => errors![norm]));
    // Schemes that reduce to the same linear one differ by round-off, and tie.
    return ranked.filter(({ errors }) => errors![norm] <= least * (1 + 1e-6));
  }));
}

export const percent = (share: number | null): string =>
  share === null
    ? "-"
    : Math.abs(share) >= 100
    ? scientific(100 * share, 1)
    : (100 * share).toFixed(1).replace(/^-0\.0$/, "0.0");

const number = <R>(heading: string, text: (run: R) => string): Cell<R> => ({
  heading,
  numeric: true,
  text,
});
const errorCell = (norm: keyof Errors) =>
  number<RunRecord>(NORM_NAMES[norm], ({ errors }) => errors ? scientific(errors[norm]) : "-");

function tabulate<R extends RunRecord>(
  runs: readonly R[],
  results: Cell<R>[],
  group: (run: R) => string,
  best: Set<RunRecord>,
): Omit<Summary, "groupedBy"> {
  const labels: Cell<R>[] = [
    { heading: "case", text: (run) => run.case },
    number("n", ({ n }) => gridLabel(n)),
    ...variedSettings(runs).map(({ heading, value }) => ({ heading, text: value })),
    { heading: "scheme", text: (run) => run.scheme },
  ];
  if (runs.some(({ variable }) => variable)) {
    results = [{ heading: "variable", text: (run) => run.variable ?? "first" }, ...results];
  }
  const rows = runs.map((run) => ({
    cells: [...labels, ...run.failure ? [] : results].map(({ text }) => text(run)),
    group: group(run),
    best: best.has(run),
    warnings: run.warnings,
    failure: run.failure &&
      `failed: ${failureText(run.failure)}${
        run.golden === "none" ? "" : `; golden: ${run.golden}`
      }`,
  }));
  return { columns: [...labels, ...results], rows };
}

export function benchSummary(runs: readonly RunRecord[], best = bestRuns(runs)): Summary {
  const table = tabulate(
    runs,
    [
      ...NORMS.map(errorCell),
      number("over %", (run) => percent(run.overshoot)),
      number("TV %", (run) => percent(run.excessVariation)),
      ...runs.some((run) => run.positivity)
        ? [number<RunRecord>("limited", (run) => String(run.limitedFaces))]
        : [],
      { heading: "golden", text: (run) => run.golden },
      number("ns/cell/stage", (run) => run.nsPerCellStage.toFixed(0)),
      number("time", (run) => duration(run.seconds)),
      ...mixesEngines(runs) ? [{ heading: "engine", text: engineOf }] : [],
    ],
    problemKey,
    best,
  );
  return { ...table, groupedBy: ["case", "n"] };
}

export function convergenceSummary(runs: readonly ConvergenceRecord[]): Summary {
  const order = (norm: keyof Errors) =>
    number<ConvergenceRecord>(
      "order",
      (run) => run.roundOff[norm] ? "round-off" : run.orders[norm]?.toFixed(2) ?? "-",
    );
  const settings = variedSettings(runs), headings = settings.map(({ heading }) => heading);
  const results = [
    ...headings.includes("CFL") ? [] : [number<RunRecord>("CFL", (run) => String(run.cfl))],
    ...NORMS.flatMap((norm) => [errorCell(norm), order(norm)]),
  ];
  return {
    ...tabulate(runs, results, (run) => seriesKey(run, settings), new Set()),
    groupedBy: ["case", ...headings, "scheme"],
  };
}

/** Every tenth wavenumber, and π. */
export function spectrumSummary(spectra: readonly Spectrum[]): Summary {
  const numbers = ["wavenumber", "real", "imaginary"].map((heading) => ({
    heading,
    numeric: true,
  }));
  const rows = spectra.flatMap(({ scheme, wavenumber, real, imaginary }) =>
    wavenumber.map((phi, k) => ({
      cells: [
        scheme,
        phi.toFixed(2),
        real[k].toFixed(7).replace(/^-(?=[0.]+$)/, ""),
        scientific(imaginary[k]),
      ],
      group: scheme,
      best: false,
    }))
      .filter((_, k) => k % 10 === 9 || k === wavenumber.length - 1)
  );
  return { columns: [{ heading: "scheme" }, ...numbers], rows, groupedBy: ["scheme"] };
}
