import { convergenceSummary } from "../../report/summary.ts";
import { summaryText } from "../../report/terminal.ts";
import { fluxOrderNotes, LEAST_CFL } from "../../planning/plan_convergence.ts";
import { withOrders } from "../../measures/orders.ts";
import { crashed } from "../../running/record.ts";
import { type Command, Exit, print, tell } from "../command.ts";
import { SAVING_FLAGS, studyFlags } from "../flags.ts";
import { planParts } from "../plan_parts.ts";
import { runAndSave } from "../saving.ts";
import { studyFrom } from "../study_input.ts";

export default {
  positionals: { usage: "[STUDY.json]", most: 1 },
  flags: [...studyFlags("converge"), ...SAVING_FLAGS, "interleaved", "json"],
  details:
    "The default case is sine. Without --cfl, each run gets a time step small enough to show the order in space.",
  async run(args) {
    const study = await planParts(await studyFrom(args), "converge"), { plans } = study;
    if (!args.has("cfl") && plans.some(({ cfl }) => cfl === LEAST_CFL)) {
      tell(
        `Runs at the least default CFL, ${LEAST_CFL}, may still show time error. An integrator of higher order avoids that.`,
      );
    }
    for (const note of fluxOrderNotes(study.registry, plans)) tell(note);
    const records = await runAndSave(args, "converge", study);
    if (!records) return Exit.interrupted;
    const runs = withOrders(records);
    print(args, { runs }, () => summaryText(convergenceSummary(runs)));
    return runs.some(crashed) ? Exit.checkFailed : Exit.done;
  },
} satisfies Command as Command;
