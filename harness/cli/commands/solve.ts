import { extname } from "node:path";
import { checkWritable, exists, filesRead, realPath, writeAtomically } from "../../io/files.ts";
import { InputError } from "../../io/input_error.ts";
import { lockFile } from "../../io/lock.ts";
import { formatTable } from "../../report/terminal.ts";
import { describeFailure } from "../../solver/failure.ts";
import { fieldCsv, fieldOf, fieldVti } from "../../results/field.ts";
import { planStudy } from "../../planning/plan_study.ts";
import { crashed } from "../../running/record.ts";
import { type Command, Exit, print, tell } from "../command.ts";
import { studyFlags } from "../flags.ts";
import { runWithProgress } from "../run_with_progress.ts";
import { optionsFrom, registryFrom } from "../study_input.ts";

const WRITERS = new Map([[".csv", fieldCsv], [".vti", fieldVti]]);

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
    const write = WRITERS.get(extname(out ?? "").toLowerCase());
    if (out && !write) throw new InputError(`--out is ${out}; it must end in .csv or .vti.`);
    await using _lock = out ? await lockFile(out, tell) : undefined;
    if (out) {
      await checkWritable(out);
      if ((await Promise.all(filesRead().map(realPath))).includes(await realPath(out))) {
        throw new InputError(`--out is ${out}, which this run reads. Choose another file.`);
      }
      if (!args.has("force") && await exists(out)) {
        throw new InputError(`${out} exists. Add --force to replace it.`);
      }
    }
    const runs = await runWithProgress(args, registry, plans, {
      async onOutcome(plan, { state }) {
        if (!out || !write || !state) return;
        await writeAtomically(out, write(fieldOf(registry, plan, state)));
        tell(`Wrote ${out}`);
      },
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
