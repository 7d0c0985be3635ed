import { duration, parseNumber } from "../../io/numbers.ts";
import { timeInterleaved, type Timing } from "../../perf/interleaved_timing.ts";
import { alignColumns } from "../../report/terminal.ts";
import { gridLabel } from "../../planning/grids.ts";
import { planStudy } from "../../planning/plan_study.ts";
import type { RunPlan } from "../../planning/plan.ts";
import type { StudyOptions } from "../../planning/settings.ts";
import { workerCount } from "../../running/worker_pool.ts";
import { type Command, Exit, print, tell } from "../command.ts";
import { Progress } from "../progress.ts";
import { optionsFrom, registryFrom } from "../study_input.ts";
import { PLUGIN_FLAGS } from "../flags.ts";
import { RUN_SETTINGS } from "../../planning/run_settings.ts";

const SCHEMES = ["teno6-opt", "weno5-js", "weno-cu6", "neno6", "neno6-inv"];
const ROUNDS = 100;

/** The cost of a stage does not depend on the CFL number. */
const RUN_FLAGS = RUN_SETTINGS.filter(({ flag, commands }) =>
  flag !== "cfl" && (commands?.includes("perf") ?? true)
).map(({ flag }) => flag);

function timingsText(timings: readonly Timing[]): string {
  const rows = timings.map((
    { scheme, flux, engine, n, workers, seconds, nsPerCellStage, case: name },
  ) => [
    name,
    scheme,
    flux,
    engine,
    gridLabel(n),
    String(workers),
    duration(seconds),
    nsPerCellStage.toFixed(0),
    (nsPerCellStage / timings[0].nsPerCellStage).toFixed(2),
  ]);
  const headings = [
    "case",
    "scheme",
    "flux",
    "engine",
    "n",
    "workers",
    "time",
    "ns/cell/stage",
    "over first row",
  ];
  return alignColumns([headings, ...rows], headings.map((_, k) => k > 3)).join("\n");
}

export default {
  flags: ["scheme", "case", "n", ...RUN_FLAGS, ...PLUGIN_FLAGS, "workers", "json"],
  details:
    "The default is riemann-4 at 256x256 on one worker, which takes minutes. Here --workers and --engine take lists: 1,2 and native,js.",
  async run(args) {
    const registry = await registryFrom(args),
      schemes = [...SCHEMES, ...registry.added("scheme").map(({ name }) => name)];
    const defaults = { schemes, ...!args.has("case") && { cases: ["riemann-4"], n: [256] } };
    const plans: RunPlan[] = [];
    for (const engine of (args.text("engine") ?? "auto").split(",")) {
      const options = { ...defaults, ...optionsFrom(args), engine } as StudyOptions;
      plans.push(...await planStudy(registry, options, args.folder));
    }
    const workerCounts = (args.text("workers") ?? "1").split(",").map((text) =>
      workerCount(parseNumber("--workers", text))
    );
    const progress = new Progress(plans);
    const timings = await timeInterleaved(
      registry,
      plans,
      workerCounts,
      ROUNDS,
      (plan, share) => progress.update(plan, share),
    ).finally(() => progress.clear());
    for (const notice of new Set(timings.flatMap(({ notices }) => notices ?? []))) tell(notice);
    print(args, { timings }, () => timingsText(timings));
    return Exit.done;
  },
} satisfies Command as Command;
