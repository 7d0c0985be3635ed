import { gridLabel } from "../planning/grids.ts";
import { DECIDING_SETTINGS } from "../planning/run_settings.ts";
import { type Comparison, contestsOf } from "../results/comparisons.ts";
import type { Results } from "../results/formats.ts";
import type { RunRecord } from "../running/record.ts";
import { comparisonSummary } from "./comparison_summary.ts";
import { csvOf } from "./csv.ts";
import { benchSummary, type Summary } from "./summary.ts";

/** The runs outside ensembles or, where there are none, the comparisons. */
export const summaryOfBench = (
  { baseline, runs }: Results,
  single: readonly RunRecord[],
): Summary =>
  single.length > 0 || baseline === undefined
    ? benchSummary(single)
    : comparisonSummary(contestsOf(runs), baseline);

const rowOf = ({ interval, lostSeeds, ...row }: Comparison) => ({
  // The first row decides the columns, and an ensemble's may lack a setting.
  ...{ case: "", scheme: "", baseline: "", integrator: "", n: "" } as object,
  ...Object.fromEntries(DECIDING_SETTINGS.map(({ name }) => [name, ""])),
  ...row,
  n: gridLabel(row.n),
  low: interval?.[0],
  high: interval?.[1],
  lostSeeds: lostSeeds.join(" "),
});

/** comparisons.csv in full precision, and the table in each of `formats`; none without a baseline. */
export function comparisonFiles(
  { baseline, comparisons = [], runs }: Results,
  formats: Record<string, (summary: Summary) => string>,
): [name: string, text: string][] {
  if (baseline === undefined || comparisons.length === 0) return [];
  const summary = comparisonSummary(contestsOf(runs), baseline);
  return [
    ["comparisons.csv", csvOf(comparisons.map(rowOf))],
    ...Object.entries(formats).map(([ending, write]): [string, string] => [
      `comparisons.${ending}`,
      write(summary),
    ]),
  ];
}
