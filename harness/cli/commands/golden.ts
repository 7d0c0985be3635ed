import { DEFAULT_TOLERANCE } from "../../golden/compare.ts";
import { coverage } from "../../golden/coverage.ts";
import { fixtureOf, type Settings, settingsOf } from "../../golden/fixture.ts";
import { Shelf } from "../../golden/shelf.ts";
import { checkWritable } from "../../io/files.ts";
import { InputError } from "../../io/input_error.ts";
import { crashed } from "../../studies/record.ts";
import { type Command, Exit, print } from "../command.ts";
import { STUDY_FLAGS } from "../flags.ts";
import { perform } from "../perform.ts";
import { optionsFrom, registryFrom } from "../study_input.ts";

interface Check {
  readonly fixture: string;
  readonly status: "match" | "differs" | "missing" | "recorded";
  readonly findings: readonly string[];
}

function checksText(checks: readonly Check[]): string {
  const lines = checks.filter(({ status }) => status !== "match")
    .map(({ fixture, status, findings }) => [`${status}: ${fixture}`, ...findings].join("\n  "));
  const counts = [...Map.groupBy(checks, ({ status }) => status)].map(([status, { length }]) =>
    `${length} ${status}`
  );
  const advice = checks.some(failed) ? " If the change is meant, record it with --update." : "";
  return [...lines, `Goldens: ${counts.join(", ")}.${advice}`].join("\n");
}

const failed = ({ status }: Check) => status === "differs" || status === "missing";

export default {
  flags: [...STUDY_FLAGS, "tolerance", "update", "json"],
  details:
    "With no flags: every recorded golden. --scheme narrows that; --case and the rest name a study.",
  async run(args) {
    const registry = await registryFrom(args),
      update = args.has("update"),
      folder = args.path("fixtures");
    const tolerance = args.number("tolerance") ?? DEFAULT_TOLERANCE;
    if (tolerance < 0 || tolerance >= 1) {
      throw new InputError(`--tolerance is ${tolerance}; it must be at least 0 and below 1.`);
    }
    if (args.has("plugin") && !folder) {
      throw new InputError(
        "The goldens of a plugin belong in a folder of your own. Add --fixtures DIR.",
      );
    }
    const shelf = folder ? await Shelf.at(folder) : Shelf.BUILT_IN;
    const { plans, orphans } = await coverage(registry, optionsFrom(args), shelf, args.folder);
    if (update) await checkWritable(shelf.pathOf("index"));

    const checks: Check[] = [...orphans].map(([fixture, reason]) => (
      {
        fixture,
        status: "differs",
        findings: [`it cannot be run (is a --plugin missing?): ${reason}`],
      }
    ));
    const indexed: Record<string, Settings> = {};
    await perform(args, registry, plans, {
      shelves: [shelf],
      tolerance,
      timed: false,
      quiet: true,
      async onOutcome(plan, outcome, findings) {
        const { golden } = outcome.record;
        let status: Check["status"] = golden === "none" ? "missing" : golden;
        if (update && !crashed(outcome.record)) {
          indexed[plan.id] = settingsOf(plan);
          if (status !== "match") {
            await shelf.write(plan.id, fixtureOf(registry, plan, outcome));
            status = "recorded";
          }
        }
        checks.push({
          fixture: plan.id,
          status,
          findings: status === "missing" ? [`no file ${shelf.pathOf(plan.id)}`] : findings,
        });
      },
    });
    if (update) await shelf.addToIndex(indexed);
    checks.sort((a, b) => a.fixture < b.fixture ? -1 : 1);
    print(args, { goldens: checks }, () => checksText(checks));
    return checks.some(failed) ? Exit.checkFailed : Exit.done;
  },
} satisfies Command as Command;
