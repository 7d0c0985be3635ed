import type { PluginRegistry } from "../registry/registry.ts";
import { describeFailure, type Failure } from "../solver/failure.ts";
import { InputError } from "../io/input_error.ts";
import { cellCount } from "../solver/grid.ts";
import { sampleState } from "../solver/lines.ts";
import { Simulation, type Snapshot, startOf } from "../solver/simulation.ts";
import { disband, TeamLeader } from "../solver/team.ts";
import { assemble } from "../studies/assemble.ts";
import { explainError } from "../studies/blame.ts";
import { partsOf, type RunPlan } from "../studies/plan.ts";
import { teamJob } from "../studies/pool.ts";
import { Thread } from "../studies/thread.ts";

const WARM_UP_MILLISECONDS = 500;

export interface Timing {
  readonly case: string;
  readonly scheme: string;
  readonly n: readonly number[];
  readonly workers: number;
  readonly steps: number;
  readonly seconds: number;
  readonly nsPerCellStage: number;
}

/** One run of a race. This thread leads it. */
class Runner {
  readonly #simulation: Simulation;
  readonly #run: Snapshot;
  readonly #threads: Thread[];
  readonly #memory;

  constructor(
    private readonly registry: PluginRegistry,
    readonly plan: RunPlan,
    private readonly workers: number,
  ) {
    const parts = partsOf(registry, plan),
      problem = assemble(parts),
      job = teamJob(registry, { plan, timed: false }, workers);
    this.#memory = job.team?.memory;
    this.#run = startOf(sampleState(problem.model, problem.grid, parts.case.initial));
    this.#simulation = new Simulation(
      problem,
      this.#run.state.length,
      this.#memory && new TeamLeader(problem, this.#memory),
    );
    this.#threads = Array.from({ length: workers - 1 }, () => new Thread());
    for (const thread of this.#threads) {
      thread.ask(registry, "assist", job).catch(() => this.stop());
    }
  }

  warmUp(): void {
    const until = performance.now() + WARM_UP_MILLISECONDS;
    while (performance.now() < until) {
      this.#advance(startOf(this.#run.state.slice()), () => performance.now() > until);
    }
  }

  /** Runs on to a share of the final time. */
  advance(share: number): void {
    const { tEnd, scheme } = this.plan, run = this.#run;
    const failure = run.time < share * tEnd &&
      this.#advance(run, ({ time }) => time >= share * tEnd);
    if (failure) {
      throw new InputError(
        `${scheme.label} blew up: ${describeFailure(failure)}. Time it on another case.`,
      );
    }
  }

  get timing(): Timing {
    const { plan: { n, scheme, case: name }, workers } = this,
      { steps, seconds, stages } = this.#run;
    return {
      case: name,
      scheme: scheme.label,
      n,
      workers,
      steps,
      seconds,
      nsPerCellStage: 1e9 * seconds / stages / cellCount(n),
    };
  }

  #advance(run: Snapshot, pause: (run: Snapshot) => boolean): Failure | undefined {
    try {
      return this.#simulation.advance(run, pause);
    } catch (error) {
      throw new InputError(
        `Cannot time ${this.plan.id}: ${explainError(this.registry, this.plan, error)}`,
      );
    }
  }

  stop(): void {
    if (this.#memory) disband(this.#memory);
    for (const thread of this.#threads) thread.stop();
  }
}

/**
 * Times whole runs that take turns, a slice each, so that a machine whose speed drifts slows them
 * all alike.
 */
export async function race(
  registry: PluginRegistry,
  plans: readonly RunPlan[],
  teamSizes: readonly number[],
  rounds: number,
  onProgress: (plan: RunPlan, share: number) => void,
): Promise<Timing[]> {
  const runners = plans.flatMap((plan) =>
    teamSizes.map((workers) => new Runner(registry, plan, workers))
  );
  try {
    // Lets the workers start.
    await new Promise((resolve) => setTimeout(resolve, WARM_UP_MILLISECONDS));
    for (const runner of runners) runner.warmUp();
    for (let round = 1; round <= rounds; round++) {
      for (const runner of round % 2 ? runners : runners.toReversed()) {
        runner.advance(round / rounds);
      }
      for (const plan of plans) onProgress(plan, round / rounds);
    }
    return runners.map(({ timing }) => timing);
  } finally {
    for (const runner of runners) runner.stop();
  }
}
