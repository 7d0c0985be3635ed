import { InputError } from "../io/input_error.ts";
import type { PluginRegistry } from "../registry/registry.ts";
import { stateOf } from "../solver/lines.ts";
import type { Outcome } from "../running/run_job.ts";
import type { RunPlan } from "../planning/plan.ts";
import { differences, misfit } from "./compare.ts";
import type { GoldenFolder } from "./golden_folder.ts";

export interface Verdict {
  readonly golden: "match" | "differs" | "none";
  /** What differs, a line for each finding. */
  readonly findings: readonly string[];
}

export interface Replay {
  /**
   * The run, started from the fixture's initial state if that is the case's to round-off. A last
   * bit of sin or exp may depend on the machine, and TENO would amplify it.
   */
  readonly plan: RunPlan;
  judge(outcome: Outcome): Verdict;
}

/** Looks for a run's fixture in each folder in turn. */
export async function prepareReplay(
  registry: PluginRegistry,
  plan: RunPlan,
  goldenFolders: readonly GoldenFolder[],
  tolerance: number,
): Promise<Replay> {
  const faulty = (finding: string): Replay => ({
    plan,
    judge: () => ({ golden: "differs", findings: [finding] }),
  });
  for (const goldens of goldenFolders) {
    let fixture;
    try {
      fixture = await goldens.read(plan.id);
    } catch (error) {
      if (error instanceof InputError) return faulty(error.message);
      throw error;
    }
    if (!fixture) continue;
    const fault = misfit(registry, plan, fixture, tolerance);
    if (fault) return faulty(`${goldens.pathOf(plan.id)} does not fit: ${fault}`);
    return {
      plan: { ...plan, initial: stateOf(fixture.initial), exactMath: true },
      judge(outcome) {
        const findings = differences(registry, plan, fixture, outcome, tolerance);
        return { golden: findings.length > 0 ? "differs" : "match", findings };
      },
    };
  }
  return { plan, judge: () => ({ golden: "none", findings: [] }) };
}
