import { InputError } from "../../io/input_error.ts";
import { lockFile } from "../../io/lock.ts";
import { formatTable } from "../../report/terminal.ts";
import { describeFailure } from "../../solver/failure.ts";
import { fieldOf } from "../../results/field.ts";
import { planStudy } from "../../planning/plan_study.ts";
import { crashed } from "../../running/record.ts";
import { type Command, Exit, print, tell } from "../command.ts";
import { FieldFiles } from "../field_files.ts";
import { studyFlags } from "../flags.ts";
import { runWithProgress } from "../run_with_progress.ts";
import { optionsFrom, registryFrom } from "../study_input.ts";

export default {
  flags: [...studyFlags("solve").filter((flag) => flag !== "suite"), "out", "force", "json"],
  details: "The defaults are neno6 and sod, or those of --plugin. --out takes a .csv or .vti file.",
  async run(args) {
    const registry = await registryFrom(args), options = optionsFrom(args), out = args.path("out");
    const schemes = [registry.added("scheme")[0]?.name ?? "neno6"];
    const cases = options.equations ? undefined : [registry.added("case")[0]?.name ?? "sod"];
    const plans = await planStudy(registry, { schemes, cases, ...options }, args.folder);
    if (plans.length > 1) {
      throw new InputError(
        `That is ${plans.length} runs, and solve does one. Name one scheme, case, integrator, flux and n, or use bench.`,
      );
    }
    if (!out && options.snapshots) {
      throw new InputError("--snapshots needs a file. Add --out FILE.vti.");
    }
    const files = out ? new FieldFiles(out, plans[0].snapshots?.length ?? 0) : undefined;
    await using _lock = out ? await lockFile(out, tell) : undefined;
    await files?.checkFree(args.has("force"));
    const runs = await runWithProgress(args, registry, plans, {
      onSnapshot: (plan, { time, state }) =>
        files?.writeSnapshot(time, fieldOf(registry, plan, state)),
      onOutcome: (plan, { record, state }) =>
        files?.finish(record.time, state && fieldOf(registry, plan, state)),
    });
    print(args, { runs }, () => formatTable(runs));
    const [run] = runs;
    if (run.failure && !crashed(run)) {
      tell(
        `The run blew up: ${
          describeFailure(run.failure)
        }. A smaller --cfl or --positivity may help.`,
      );
    }
    return run.failure ? Exit.checkFailed : Exit.done;
  },
} satisfies Command as Command;
