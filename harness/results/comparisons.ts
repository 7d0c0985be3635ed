// Pairs each run with the baseline's run that agrees with it in every other respect.
import { judge, type Pair, type Verdict } from "../measures/comparison.ts";
import { ensembleTest, familyOf } from "../measures/ensembles.ts";
import { DECIDING_SETTINGS, type StoredSettings } from "../planning/run_settings.ts";
import type { RunRecord } from "../running/record.ts";

/** A scheme against the baseline on one case, or on one family of seeds. */
export interface Comparison extends Partial<StoredSettings>, Verdict {
  readonly case: string;
  readonly scheme: string;
  readonly baseline: string;
  readonly integrator: string;
  readonly n: readonly number[];
}

/** The runs that differ only in their scheme and their seed. */
export interface Contest {
  /** For an ensemble, without the seed. */
  readonly case: string;
  readonly isEnsemble: boolean;
  readonly integrator: string;
  readonly n: readonly number[];
  /** Those that all its runs share. A tube's final time, for one, comes with its seed. */
  readonly settings: Partial<StoredSettings>;
  /** Each scheme's runs, in the study's order. */
  readonly runs: ReadonlyMap<string, readonly RunRecord[]>;
}

const keyOf = (run: RunRecord, names: readonly (keyof RunRecord)[]) =>
  JSON.stringify(names.map((name) => run[name]));

const SETTING_NAMES = DECIDING_SETTINGS.map(({ name }) => name);

const agreeOn = (runs: readonly RunRecord[], name: keyof RunRecord) =>
  new Set(runs.map((run) => keyOf(run, [name]))).size === 1;

export function contestsOf(runs: readonly RunRecord[]): Contest[] {
  const inEnsemble = ensembleTest(runs);
  const families = Map.groupBy(runs, (run) => inEnsemble(run) ? familyOf(run.case) : run.case);
  return [...families].flatMap(([name, family]) => {
    const problems = [...Map.groupBy(family, (run) => keyOf(run, ["case", "n"])).values()];
    const swept = SETTING_NAMES.filter((name) => problems.some((runs) => !agreeOn(runs, name)));
    const groups = Map.groupBy(family, (run) => keyOf(run, ["n", "integrator", ...swept]));
    return [...groups.values()].map((own) => ({
      case: name,
      isEnsemble: inEnsemble(own[0]),
      integrator: own[0].integrator,
      n: own[0].n,
      settings: Object.fromEntries(
        SETTING_NAMES.filter((name) => agreeOn(own, name)).map((name) => [name, own[0][name]]),
      ),
      runs: Map.groupBy(own, ({ scheme }) => scheme),
    }));
  });
}

/** A run without a partner, as in one shard of a study, is left out. */
export function pairsOf({ runs }: Contest, scheme: string, baseline: string): Pair<RunRecord>[] {
  const partners = new Map(runs.get(baseline)?.map((run) => [run.case, run]));
  return runs.get(scheme)!.filter((run) => partners.has(run.case))
    .map((run) => ({ run, baseline: partners.get(run.case)! }));
}

/** A row for each scheme but the baseline; none where that did not run, as in a part without it. */
export const comparisonsIn = (contest: Contest, baseline: string): Comparison[] =>
  [...contest.runs.keys()].filter((scheme) => scheme !== baseline && contest.runs.has(baseline))
    .map((scheme) => ({
      case: contest.case,
      scheme,
      baseline,
      integrator: contest.integrator,
      n: contest.n,
      ...contest.settings,
      ...judge(pairsOf(contest, scheme, baseline)),
    }));

/** The part of a JSON document that a baseline adds. */
export const comparisonsField = (
  runs: readonly RunRecord[],
  baseline: string | undefined,
): { comparisons?: Comparison[] } =>
  baseline === undefined
    ? {}
    : { comparisons: contestsOf(runs).flatMap((contest) => comparisonsIn(contest, baseline)) };
