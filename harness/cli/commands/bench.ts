import { studyText } from "../../report/terminal.ts";
import { baselineOf } from "../../planning/plan.ts";
import { comparisonsField } from "../../results/comparisons.ts";
import { withSomeOrders } from "../../results/converging.ts";
import { crashed } from "../../running/record.ts";
import { type Command, Exit, print } from "../command.ts";
import { SAVING_FLAGS, studyFlags } from "../flags.ts";
import { planParts } from "../plan_parts.ts";
import { runAndSave } from "../saving.ts";
import { studyFrom } from "../study_input.ts";

export default {
  positionals: { usage: "[STUDY.json]", most: 1 },
  flags: [...studyFlags("bench"), ...SAVING_FLAGS, "interleaved", "json"],
  details: "With no flags: weno-cu6, teno6-opt and neno6 on the paper's seven 1D cases.",
  async run(args) {
    const study = await planParts(await studyFrom(args), "bench"), { plans, converging } = study;
    const runs = await runAndSave(args, "bench", study);
    if (!runs) return Exit.interrupted;
    const baseline = baselineOf(plans);
    print(
      args,
      { runs: withSomeOrders(runs, converging), ...comparisonsField(runs, baseline) },
      () => studyText(runs, converging, baseline),
    );
    return runs.some(crashed) ? Exit.checkFailed : Exit.done;
  },
} satisfies Command as Command;
