import { goldenFoldersFor, runPlans, type RunPlansOptions } from "../library/run_plans.ts";
import { DEFAULT_TOLERANCE } from "../golden/compare.ts";
import type { PluginRegistry } from "../registry/registry.ts";
import { describeFailure } from "../solver/failure.ts";
import type { RunPlan } from "../planning/plan.ts";
import { workerCount } from "../running/worker_pool.ts";
import { crashed, type RunRecord } from "../running/record.ts";
import { originOf } from "../measures/reference_table.ts";
import type { Arguments } from "./arguments.ts";
import { tell } from "./command.ts";
import { Progress } from "./progress.ts";

function tellOfColumns(plans: readonly RunPlan[]): void {
  const tables = plans.flatMap(({ reference, monitorReference }) =>
    monitorReference ?? reference ?? []
  );
  for (const origin of new Set(tables.map(originOf))) {
    if (origin) tell(`Reference ${origin}.`);
  }
}

function warnOfCoarseReferences(plans: readonly RunPlan[]): void {
  const warnings = plans.flatMap(({ case: name, reference, n }) => {
    if (!reference) return [];
    // Three times as many cells have centres on the coarse ones, and in 2D cost 27 times as much.
    const [counts, factor, share] = "axes" in reference
      ? [reference.axes.map(({ length }) => length), 3, "third"]
      : [[reference.x.length], 4, "quarter"];
    if (counts.every((count, axis) => count >= factor * n[axis])) return [];
    return `The reference of ${name} has ${counts.join("x")} points. Beyond a ${share} as many ` +
      `cells${n.length > 1 ? " along an axis" : ""}, its own error shows in yours.`;
  });
  for (const warning of new Set(warnings)) tell(warning);
}

/** Runs plans as the flags say, with progress, and tells of any drift or broken plugin. */
export async function runWithProgress(
  args: Arguments,
  registry: PluginRegistry,
  plans: readonly RunPlan[],
  how: Partial<RunPlansOptions> & { quiet?: boolean } = {},
): Promise<RunRecord[]> {
  if (!how.quiet) {
    tellOfColumns(plans);
    warnOfCoarseReferences(plans);
  }
  const progress = new Progress(plans.filter(({ id }) => !how.saving?.saver.done.has(id)));
  try {
    return await runPlans(registry, plans, {
      workers: workerCount(args.number("workers")),
      goldenFolders: how.goldenFolders ?? await goldenFoldersFor(args.path("fixtures")),
      tolerance: DEFAULT_TOLERANCE,
      timed: true,
      warn: tell,
      ...how,
      onProgress: (plan, { time, seconds }) => progress.update(plan, time / plan.tEnd, seconds),
      async onOutcome(plan, outcome, findings) {
        progress.clear();
        if (findings.length > 0 && !how.quiet) {
          tell([`${plan.id} differs from its golden:`, ...findings].join("\n  "));
        }
        if (crashed(outcome.record)) {
          tell(`${plan.id}: ${describeFailure(outcome.record.failure!)}`);
        }
        await how.onOutcome?.(plan, outcome, findings);
        progress.update(plan, 1);
      },
    });
  } finally {
    progress.clear();
  }
}
