// One scheme against a baseline, over the problems that both were given.
import { mean, meanInterval } from "./bootstrap.ts";
import type { Measures } from "./run_measures.ts";

/** What a comparison reads of a record. */
export interface ComparedRun extends Pick<Measures, "errors" | "magnitude"> {
  readonly status: "ok" | "failed";
  readonly seed?: number;
  readonly warnings?: readonly string[];
}

export interface Pair<Run = ComparedRun> {
  readonly run: Run;
  readonly baseline: Run;
}

export interface Verdict {
  /** How many problems both were given, and on how many both have an error. */
  readonly problems: number;
  readonly compared: number;
  /** The geometric mean of the L1 error over the baseline's. Null if nothing was compared. */
  readonly ratio: number | null;
  /** 95%, from a seeded paired bootstrap. Null for fewer than two problems. */
  readonly interval: readonly [number, number] | null;
  /** Whether the interval lies below 1 or above it, or holds it. Null without an interval. */
  readonly verdict: "better" | "worse" | "undecided" | null;
  /** The share of the compared problems on which its error is the smaller. */
  readonly won: number | null;
  readonly failures: number;
  readonly baselineFailures: number;
  /** The greatest ratio on one problem, and that problem's seed if it has one. */
  readonly worstRatio: number | null;
  readonly worstSeed: number | null;
  /** The seeds on which it fails and the baseline finishes. */
  readonly lostSeeds: readonly number[];
}

/** Schemes that reduce to the same linear one differ by round-off, and tie. */
const TIE = 1e-6;

/** Errors below this share of the solution's size are round-off, and count as equal. */
const ROUND_OFF = 1e-14;

/** The L1 error as it enters a ratio: above zero. */
export const comparedError = ({ errors, magnitude }: ComparedRun): number =>
  Math.max(errors!.l1, ROUND_OFF * (magnitude || 1));

/** Undefined unless both have errors, against a solution that is beyond doubt. */
export const errorRatio = ({ run, baseline }: Pair): number | undefined =>
  [run, baseline].every(({ errors, warnings }) => errors && !warnings?.length)
    ? comparedError(run) / comparedError(baseline)
    : undefined;

export const geometricMean = (values: readonly number[]): number =>
  values.length === 1 ? values[0] : Math.exp(mean(values.map(Math.log)));

/** The order of the pairs makes no difference. */
export function judge(given: readonly Pair[]): Verdict {
  const pairs = given.toSorted((a, b) => (a.run.seed ?? 0) - (b.run.seed ?? 0));
  const compared = pairs.filter((pair) => errorRatio(pair) !== undefined), { length } = compared;
  const ratios = compared.map((pair) => errorRatio(pair)!);
  const worst = ratios.reduce((most, ratio, k) => ratio > ratios[most] ? k : most, 0);
  const [low, high] = length > 1 ? meanInterval(ratios.map(Math.log)).map(Math.exp) : [];
  const failed = (run: ComparedRun) => run.status === "failed";
  return {
    problems: pairs.length,
    compared: length,
    ratio: length > 0 ? geometricMean(ratios) : null,
    interval: length > 1 ? [low, Math.min(high, Number.MAX_VALUE)] : null,
    verdict: length < 2 ? null : high < 1 - TIE ? "better" : low > 1 + TIE ? "worse" : "undecided",
    won: length > 0 ? ratios.filter((ratio) => ratio < 1 - TIE).length / length : null,
    failures: pairs.filter(({ run }) => failed(run)).length,
    baselineFailures: pairs.filter(({ baseline }) => failed(baseline)).length,
    worstRatio: ratios[worst] ?? null,
    worstSeed: compared[worst]?.run.seed ?? null,
    lostSeeds: pairs.flatMap(({ run, baseline }) =>
      failed(run) && !failed(baseline) ? run.seed ?? [] : []
    ),
  };
}
