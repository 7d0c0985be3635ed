import { DEFAULT_TOLERANCE, errorChanges } from "../../golden/compare.ts";
import { coverage } from "../../golden/coverage.ts";
import { fixtureOf, type GoldenSettings, settingsOf } from "../../golden/fixture.ts";
import { beginRecording } from "../../golden/recording.ts";
import { GoldenFolder } from "../../golden/golden_folder.ts";
import { InputError } from "../../io/input_error.ts";
import { crashed } from "../../running/record.ts";
import { type Command, Exit, print, tell } from "../command.ts";
import { studyFlags } from "../flags.ts";
import { runWithProgress } from "../run_with_progress.ts";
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

async function noticeUnlisted(goldens: GoldenFolder, update: boolean): Promise<void> {
  const unlisted = await goldens.unlisted(), ids = Object.keys(unlisted).join(", ");
  if (!ids) return;
  if (update) await goldens.writeIndex({ ...await goldens.index(), ...unlisted });
  tell(
    update
      ? `Added to ${goldens.pathOf("index")}: ${ids}.`
      : `${
        goldens.pathOf("index")
      } does not list ${ids}. Add them with --update, or delete their files.`,
  );
}

function indexChanges(listed: GoldenSettings | undefined, settings: GoldenSettings): string[] {
  const [stored, wanted] = [listed ?? settings, settings].map((each) => JSON.stringify(each));
  return stored === wanted ? [] : [`the index lists it with ${stored}, and the run has ${wanted}`];
}

export default {
  flags: [...studyFlags("golden"), "tolerance", "update", "json"],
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
    const goldens = folder ? await GoldenFolder.at(folder) : GoldenFolder.BUILT_IN;
    await using _lock = update ? await goldens.lock(tell) : undefined;
    await noticeUnlisted(goldens, update);
    const index = await goldens.index();
    const { plans, orphans } = await coverage(registry, optionsFrom(args), goldens, args.folder);
    await using recording = update ? await beginRecording(goldens, plans) : undefined;

    const checks: Check[] = [...orphans].map(([fixture, reason]) => (
      {
        fixture,
        status: "differs",
        findings: [`it cannot be run (is a --plugin missing?): ${reason}`],
      }
    ));
    // C's exp and the like differ from one machine to the next, and V8's do not.
    await runWithProgress(args, registry, plans.map((plan) => ({ ...plan, exactMath: true })), {
      goldenFolders: [goldens],
      tolerance,
      timed: false,
      quiet: true,
      async onOutcome(plan, outcome, found) {
        const { golden } = outcome.record;
        // Here a table is always the case's own, so the errors against it can be checked too.
        const fixture = golden === "match" && plan.reference && await goldens.read(plan.id);
        const findings = [
          ...found,
          ...fixture ? errorChanges(fixture, outcome.record, tolerance) : [],
          ...indexChanges(index[plan.id], settingsOf(plan)),
        ];
        let status: Check["status"] = golden === "none"
          ? "missing"
          : findings.length > 0
          ? "differs"
          : "match";
        if (recording && !crashed(outcome.record)) {
          recording.recorded[plan.id] = settingsOf(plan);
          if (status !== "match") {
            await goldens.write(plan.id, fixtureOf(registry, plan, outcome));
            status = "recorded";
          }
        }
        checks.push({
          fixture: plan.id,
          status,
          findings: status === "missing" ? [`no file ${goldens.pathOf(plan.id)}`] : findings,
        });
      },
    });
    checks.sort((a, b) => a.fixture < b.fixture ? -1 : 1);
    print(args, { goldens: checks }, () => checksText(checks));
    return checks.some(failed) ? Exit.checkFailed : Exit.done;
  },
} satisfies Command as Command;
