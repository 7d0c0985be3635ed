// What the commands that make a report do about its figures and tables.
import { pickName } from "../io/input_error.ts";
import { FIGURE_FORMATS, type Presentation } from "../planning/presentation.ts";
import { recordedSettings } from "../planning/run_settings.ts";
import type { Results } from "../results/formats.ts";
import type { Collection } from "../results/merge.ts";
import type { RunRecord } from "../running/record.ts";
import type { Arguments } from "./arguments.ts";
import { tell } from "./command.ts";
import type { PlannedStudy } from "./plan_parts.ts";
import { Progress } from "./progress.ts";

const TIMING_ROUNDS = 100;

/** A study's own, with --figures and --csv-fields on top. */
export function presentationFrom(args: Arguments, given: Presentation = {}): Presentation {
  const formats = args.list("figures")?.map((name) => pickName("format", name, FIGURE_FORMATS));
  return {
    ...given,
    ...formats && { figureFormats: [...new Set(formats)] },
    ...args.has("csv-fields") && { csvFields: true },
  };
}

export const describesAny = ({ figures, tables, styles }: Presentation): boolean =>
  !!(figures ?? tables ?? styles);

/** Saved results keep their formats unless they are given others. */
export function withPresentation(collection: Collection, given: Presentation): Collection {
  const { results } = collection;
  const figureFormats = given.figureFormats ?? results.presentation?.figureFormats;
  const csvFields = given.csvFields ?? results.presentation?.csvFields;
  const presentation = describesAny(given) || figureFormats || csvFields
    ? { ...given, figureFormats, csvFields }
    : undefined;
  return { ...collection, results: { ...results, presentation } };
}

/** For `report`: the figures of --study, checked, or else those that were saved. */
export async function withGivenFigures(
  args: Arguments,
  collection: Collection,
): Promise<Collection> {
  const file = args.path("study");
  if (file === undefined) {
    return withPresentation(collection, presentationFrom(args, collection.results.presentation));
  }
  const [{ readPresentation }, { checkPresentation }, { contentsOf }] = await Promise.all([
    import("../planning/study_file.ts"),
    import("../report/described/check.ts"),
    import("../report/described/contents.ts"),
  ]);
  const presentation = presentationFrom(args, await readPresentation(file));
  // With runs missing, a figure that needs them is left out, and the rest are drawn.
  if (collection.problems.length === 0) checkPresentation(presentation, contentsOf(collection));
  return withPresentation(collection, presentation);
}

/** Before the runs start, so that a misspelt name costs no time. */
export async function checkAgainstPlans(study: PlannedStudy, results: Results): Promise<void> {
  if (!describesAny(study.presentation) || study.isNarrowed) return;
  const { checkPresentation } = await import("../report/described/check.ts");
  checkPresentation(study.presentation, {
    cases: results.cases,
    schemes: results.schemes.map(({ label }) => label),
    spectra: results.spectra.map(({ scheme }) => scheme),
    runs: study.plans.map((plan) => ({
      case: plan.case,
      scheme: plan.scheme.label,
      integrator: plan.integrator.label,
      n: plan.n,
      ...recordedSettings(plan),
      times: [...plan.snapshots ?? [], plan.tEnd],
    })),
  });
}

/** Runs the finished runs of each case again, in turns on one thread, as `perf` does. */
export async function timeInTurns(
  { registry, plans }: PlannedStudy,
  records: readonly RunRecord[],
): Promise<Results["timings"]> {
  const { timeInterleaved } = await import("../perf/interleaved_timing.ts");
  const finished = plans.filter((plan, k) => !records[k].failure && !plan.inEnsemble);
  tell(`Timing ${finished.length} runs in turns.`);
  const progress = new Progress(finished), timings = [];
  try {
    for (const own of Map.groupBy(finished, (plan) => plan.case).values()) {
      const update = progress.update.bind(progress);
      const times = await timeInterleaved(registry, own, [1], TIMING_ROUNDS, update);
      timings.push(
        ...times.map(({ seconds, nsPerCellStage }, k) => ({
          id: own[k].id,
          seconds,
          nsPerCellStage,
        })),
      );
    }
  } finally {
    progress.clear();
  }
  return timings;
}
