// The table of comparisons with a baseline, which stands for the runs of an ensemble.
import { scientific } from "../io/numbers.ts";
import { comparedError, geometricMean } from "../measures/comparison.ts";
import { gridLabel } from "../planning/grids.ts";
import { DECIDING_SETTINGS } from "../planning/run_settings.ts";
import { type Comparison, comparisonsIn, type Contest } from "../results/comparisons.ts";
import type { RunRecord } from "../running/record.ts";
import type { Column, Summary } from "./summary.ts";

interface Row {
  readonly contest: Contest;
  readonly scheme: string;
  readonly baseline: string;
  readonly runs: readonly RunRecord[];
  /** The baseline's own row has none. */
  readonly comparison?: Comparison;
}

type Cell = Column & { readonly text: (row: Row) => string };

export const ratioText = (ratio: number | null | undefined): string =>
  ratio === null || ratio === undefined
    ? "-"
    : ratio < 0.01 || ratio >= 1000
    ? scientific(ratio, 1)
    : ratio.toFixed(ratio < 10 ? 3 : 1);

function verdictText({ contest, comparison, baseline }: Row): string {
  if (!comparison) return contest.runs.has(baseline) ? "baseline" : "";
  const { verdict, failures, baselineFailures } = comparison;
  const more = failures > baselineFailures && "fails more";
  return [verdict, more || failures < baselineFailures && "fails less"].filter(Boolean).join(", ");
}

function meanError({ runs }: Row): string {
  const errors = runs.filter(({ errors }) => errors).map(comparedError);
  return errors.length > 0 ? scientific(geometricMean(errors)) : "-";
}

function medianCost({ runs }: Row): string {
  const costs = runs.filter(({ failure }) => !failure).map((run) => run.nsPerCellStage);
  return costs.sort((a, b) => a - b)[costs.length >> 1]?.toFixed(0) ?? "-";
}

function warningsOf({ runs, contest }: Row): string[] {
  const warned = runs.filter(({ warnings }) => warnings?.length), [first] = warned;
  if (!first || !contest.isEnsemble) return [];
  return [
    `${warned.length} of ${runs.length} seeds are not compared, ` +
    `such as ${first.seed}: ${first.warnings![0]}`,
  ];
}

/** What tells the contests of one case apart, besides the grid. */
export function distinctions(contests: readonly Contest[]): [string, (one: Contest) => string][] {
  const cases = [...Map.groupBy(contests, (contest) => contest.case).values()];
  const all: ReturnType<typeof distinctions> = [
    ["integrator", ({ integrator }) => integrator],
    ...DECIDING_SETTINGS.map(({ flag, name }): [string, (one: Contest) => string] => [
      flag,
      ({ settings }) => `${settings[name] ?? "-"}`,
    ]),
  ];
  return all.filter(([, text]) => cases.some((own) => new Set(own.map(text)).size > 1));
}

const number = (heading: string, text: Cell["text"]): Cell => ({ heading, numeric: true, text });

const ratioCell = number("ratio", ({ comparison }) => ratioText(comparison?.ratio));

const COMPARED: Cell[] = [
  ratioCell,
  number("95% interval", ({ comparison }) => comparison?.interval?.map(ratioText).join("–") ?? "-"),
  number("won %", ({ comparison: one }) => one?.interval ? (100 * one.won!).toFixed(0) : "-"),
  number("worst", ({ comparison: one }) => one?.interval ? ratioText(one.worstRatio) : "-"),
  number("at seed", ({ comparison: one }) => one?.interval ? `${one.worstSeed}` : "-"),
];

/** Means over the seeds that each scheme finishes would not compare, so only a lone one has its own. */
const ensembleCells = (isAlone: boolean): Cell[] => [
  number("seeds", ({ runs, contest }) => contest.isEnsemble ? `${runs.length}` : "-"),
  number("failed", ({ runs }) => `${runs.filter(({ failure }) => failure).length}`),
  ...isAlone ? [number("mean L1", meanError)] : COMPARED,
  number("ns/cell/stage", medianCost),
  ...isAlone ? [] : [{ heading: "verdict", text: verdictText }],
];

const isAlone = (contests: readonly Contest[], baseline: string) =>
  contests.every(({ runs }) => runs.size === 1 && runs.has(baseline));

export function comparisonSummary(contests: readonly Contest[], baseline: string): Summary {
  const shared: Cell[] = [
    { heading: "case", text: ({ contest }) => contest.case },
    number("n", ({ contest }) => gridLabel(contest.n)),
    ...distinctions(contests).map(([heading, text]) => (
      { heading, text: ({ contest }: Row) => text(contest) }
    )),
  ];
  const failedText = ({ runs: [run], comparison }: Row) =>
    run.failure
      ? "failed"
      : comparison?.baselineFailures
      ? "baseline failed"
      : ratioText(comparison?.ratio);
  const columns: Cell[] = [
    ...shared,
    { heading: "scheme", text: ({ scheme }) => scheme },
    ...contests.some(({ isEnsemble }) => isEnsemble)
      ? ensembleCells(isAlone(contests, baseline))
      : [{ ...ratioCell, text: failedText }],
  ];
  const rows = contests.flatMap((contest, k) => {
    const comparisons = comparisonsIn(contest, baseline);
    return [...contest.runs].filter(([scheme]) =>
      contest.isEnsemble || scheme !== baseline && contest.runs.has(baseline)
    )
      .map(([scheme, runs]) => {
        const comparison = comparisons.find((one) => one.scheme === scheme);
        const row = { contest, scheme, baseline, runs, comparison };
        const cells = columns.map(({ text }) => text(row));
        return { cells, group: `${k}`, best: false, warnings: warningsOf(row) };
      });
  });
  return { columns, rows, groupedBy: shared.map(({ heading }) => heading) };
}

/** How to read the table. */
export const comparisonLegend = (contests: readonly Contest[], baseline: string): string[] =>
  isAlone(contests, baseline)
    ? ["mean L1: the geometric mean of the seeds that finish."]
    : contests.some(({ isEnsemble }) => isEnsemble)
    ? [
      `ratio: L1 error over ${baseline}'s, as a geometric mean of the seeds on which both finish.`,
      "An interval that holds 1 is undecided. worst: the greatest ratio on one seed.",
    ]
    : [`ratio: L1 error over ${baseline}'s. An interval needs many problems: see --seeds.`];
