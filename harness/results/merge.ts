import { inBatches } from "../io/in_batches.ts";
import { InputError, pickName } from "../io/input_error.ts";
import { ensembleTest } from "../measures/ensembles.ts";
import { comparisonsField } from "./comparisons.ts";
import { withOrders } from "../measures/orders.ts";
import { uniqueBy } from "../planning/unique.ts";
import { WHOLE } from "../planning/shard.ts";
import type { ResultsFolder } from "./results_folder.ts";
import type { PlannedRun, Results, SavedRun } from "./formats.ts";
import { studyDifferences } from "./compare_identities.ts";
import { DECIDING_SETTINGS } from "../planning/run_settings.ts";

/** A saved run, with the folder that holds its field. */
export interface FoundRun extends SavedRun {
  readonly folder: ResultsFolder;
}

/** Saved results from one folder or several. */
export interface Collection {
  readonly results: Results;
  /** In the study's order. */
  readonly runs: readonly FoundRun[];
  /** Shards and runs that are missing, and folders that were left out. */
  readonly problems: readonly string[];
}

const MAX_NAMED = 40;

interface Source {
  readonly folder: ResultsFolder;
  readonly results: Results;
}

const flagsThatAre = (mark: "crossed" | "sameForCase") =>
  DECIDING_SETTINGS.filter(({ run }) => run[mark]).map(({ flag }) => flag);

const ROW_KEYS = ["case", "n", "scheme", "integrator", ...flagsThatAre("crossed")];
const CASE_KEYS = new RegExp(
  `^(${
    [...flagsThatAre("sameForCase"), "variable", "reference", "source of (case|equation)"].join("|")
  })`,
);

const rowOf = ({ identity }: PlannedRun) => ROW_KEYS.map((key) => identity[key]).join(" ");

/** Why a folder's results cannot stand beside those of `first`, if they cannot. */
function conflicts(first: Results, other: Results): string[] {
  if (first.command === "spectrum" || other.command === "spectrum") return [];
  if (first.command !== other.command) return [`it is from ${other.command}, not ${first.command}`];
  if (first.shard.count !== other.shard.count) {
    return [
      `it is part ${other.shard.index} of ${other.shard.count}, not one of ${first.shard.count}`,
    ];
  }
  if (first.shard.count > 1) return studyDifferences(first.planned, other.planned);
  // Separate studies may join, if each case and each scheme means the same in both.
  const settings = (runs: readonly PlannedRun[], by: "case" | "scheme", keys: RegExp) =>
    runs.map((run) => ({
      ...run,
      key: `${by} ${run.identity[by]}`,
      identity: Object.fromEntries(Object.entries(run.identity).filter(([key]) => keys.test(key))),
    }));
  const aspects = ({ planned }: Results) =>
    Map.groupBy([
      ...settings(planned, "case", CASE_KEYS),
      ...settings(planned, "scheme", /^source of scheme|:/),
      ...planned.map((run) => ({
        ...run,
        key: "all",
        identity: { numerics: run.identity.numerics },
      })),
      ...planned.map((run) => ({ ...run, key: rowOf(run) })),
    ], ({ key }) => key);
  const ours = aspects(first), anonymous = ([run]: PlannedRun[]) => [{ ...run, id: "" }];
  return [
    ...new Set(
      [...aspects(other)].flatMap(([key, runs]) =>
        ours.has(key) ? studyDifferences(anonymous(ours.get(key)!), anonymous(runs)) : []
      ),
    ),
  ];
}

/** The most folders that fit together, and a message for each of the rest. */
function belonging(sources: Source[]): { kept: Source[]; problems: string[] } {
  const fits = (a: Source, b: Source) => conflicts(a.results, b.results).length === 0;
  // The first few are enough to outvote a stray folder, and a sweep may have thousands.
  const support = (source: Source) =>
    sources.slice(0, 5).filter((other) => fits(source, other)).length;
  const kept = [
    sources.slice(0, 5).reduce((best, source) => support(source) > support(best) ? source : best),
  ];
  const problems = [];
  for (const source of sources.filter((source) => source !== kept[0])) {
    const rival = (source.results.shard.count > 1
      ? kept.filter(({ results }) =>
        results.command !== "spectrum"
      ).slice(0, 1)
      : kept)
      .find((other) => !fits(other, source));
    if (!rival) kept.push(source);
    else {
      const reasons = conflicts(rival.results, source.results).join("; ");
      problems.push(
        `${source.folder.path} does not belong with ${rival.folder.path}, and is left out (${reasons}).`,
      );
    }
  }
  return { kept: sources.filter((source) => kept.includes(source)), problems };
}

/** A report on more runs than this draws few of them, and their references would fill the memory. */
const MANY_RUNS = 1000;

const REFERENCE_ON_DISK = {
  enumerable: true,
  get(this: FoundRun) {
    return this.folder.readReference(this.id);
  },
};

const withReferenceOnDisk = ({ reference: _, ...run }: FoundRun): FoundRun =>
  Object.defineProperty(run, "reference", REFERENCE_ON_DISK);

const placesOf = (keys: readonly string[]) => new Map([...new Set(keys)].map((key, k) => [key, k]));

/** Compares with the saved scheme that `typed` names. Undefined changes nothing. */
export function withBaseline(collection: Collection, typed: string | undefined): Collection {
  if (typed === undefined) return collection;
  const { results, runs } = collection, labels = results.schemes.map(({ label }) => label);
  if (results.command !== "bench") {
    throw new InputError(`A baseline needs the results of bench; these are of ${results.command}.`);
  }
  const baseline = labels.includes(typed) ? typed : pickName("saved scheme", typed, labels);
  if (baseline === results.baseline && results.comparisons) return collection;
  const comparisons = comparisonsField(runs.map(({ record }) => record), baseline);
  return { ...collection, results: { ...results, baseline, ...comparisons } };
}

/**
 * Reads and joins results folders. With `ownShard`, a lone shard is not expected to have company.
 */
export async function collect(
  folders: readonly ResultsFolder[],
  ownShard = false,
): Promise<Collection> {
  const sources: Source[] = [], absent: string[] = [];
  for (const folder of folders) {
    const results = await folder.readResults();
    if (results) sources.push({ folder, results });
    else absent.push(`${folder.path} holds no results.json.`);
  }
  if (sources.length === 0) {
    throw new InputError(
      `${absent.join(" ")} Give a folder that bench, converge or spectrum wrote with --out.`,
    );
  }
  const { kept, problems } = belonging(sources), all = kept.map(({ results }) => results);
  const main = all.find(({ command }) => command !== "spectrum") ?? all[0];
  const planned = uniqueBy(all.flatMap((results) => results.planned), ({ id }) => id);

  const found = new Map<string, FoundRun>();
  for (const { folder, results } of kept) {
    const own = results.planned.filter(({ id, shard }) =>
      shard === results.shard.index && !found.has(id)
    );
    await inBatches(own, async (plan) => {
      const areMany = planned.length > MANY_RUNS;
      const run = await folder.readRun(plan, areMany ? "reference" : undefined);
      if (!run) return;
      const { id, identity } = plan, whole = { ...run, identity, folder };
      found.set(
        id,
        areMany ? withReferenceOnDisk(whole) : whole,
      );
    });
  }
  const missing = planned.filter(({ id, shard }) =>
    !found.has(id) && !(ownShard && shard !== main.shard.index)
  );
  for (const [shard, runs] of Map.groupBy(missing, (run) => run.shard)) {
    const here = all.some((results) =>
      results.command === main.command && results.shard.index === shard
    );
    const part = main.shard.count > 1 ? `Shard ${shard}/${main.shard.count}` : "The study";
    problems.push(
      `${part} is ${here ? "unfinished" : "missing"}. Not done: ${
        runs.slice(0, MAX_NAMED).map(({ id }) => id).join(", ")
      }${runs.length > MAX_NAMED ? `, and ${runs.length - MAX_NAMED} more` : ""}.`,
    );
  }

  const cases = uniqueBy(all.flatMap((results) => results.cases), ({ name }) => name);
  // Joined studies are ordered as one would be: by case, then by grid.
  const groupOf = ({ identity }: PlannedRun) => `${identity.case} ${identity.n}`;
  const groups = placesOf(planned.map(groupOf)), names = placesOf(cases.map(({ name }) => name));
  const rank = (run: PlannedRun) =>
    groups.size * (names.get(`${run.identity.case}`) ?? -1) +
    (main.command === "bench" ? groups.get(groupOf(run))! : 0);
  const ordered = planned.toSorted((a, b) => rank(a) - rank(b)),
    runs = ordered.flatMap(({ id }) => found.get(id) ?? []);
  const records = runs.map(({ record }) => record);
  const results: Results = {
    ...main,
    ...!ownShard &&
      { shard: WHOLE, planned: ordered.map((run) => ({ ...run, shard: WHOLE.index })) },
    cases,
    schemes: uniqueBy(all.flatMap(({ schemes }) => schemes), ({ label }) => label),
    runs: (main.command === "converge" ? withOrders(records) : records).map((record, k) => ({
      id: runs[k].id,
      ...record,
    })),
    spectra: uniqueBy(all.flatMap(({ spectra }) => spectra), ({ scheme }) => scheme),
    presentation: all.find(({ presentation }) => presentation)?.presentation,
    plugins: all.some(({ plugins }) => plugins)
      ? [...new Set(all.flatMap(({ plugins = [] }) => plugins))]
      : undefined,
  };
  // Separate studies may make an ensemble that neither was.
  const baseline = all.find(({ baseline }) => baseline)?.baseline ??
    (main.command === "bench" ? records.find(ensembleTest(records))?.scheme : undefined);
  return withBaseline({ results, runs, problems: [...absent, ...problems] }, baseline);
}
