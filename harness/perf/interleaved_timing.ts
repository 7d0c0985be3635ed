import type { PluginRegistry } from "../registry/registry.ts";
import { describeFailure, type Failure } from "../solver/failure.ts";
import { InputError } from "../io/input_error.ts";
import { cellCount } from "../solver/grid.ts";
import { sampleState } from "../solver/lines.ts";
import { Simulation, type Snapshot, startOf } from "../solver/simulation.ts";
import { haveJoined, releaseThreads, SharedThreads } from "../solver/threads/shared_threads.ts";
import { loadCopies } from "../engine/plugin_copies.ts";
import { assemble } from "../planning/assemble.ts";
import { noticesOf } from "../running/notices.ts";
import { explainError } from "../running/plugin_errors.ts";
import { partsOf, type RunPlan } from "../planning/plan.ts";
import { sharedJob } from "../running/worker_pool.ts";
import { WorkerHandle } from "../running/worker_handle.ts";

const WARM_UP_MILLISECONDS = 500;

export interface Timing {
  readonly case: string;
  readonly scheme: string;
  readonly flux: string;
  readonly n: readonly number[];
  readonly engine: "native" | "js";
  readonly workers: number;
  readonly steps: number;
  readonly seconds: number;
  readonly nsPerCellStage: number;
  /** What made the run slower than it need be, if anything. */
  readonly notices?: readonly string[];
}

/** A run that is timed a slice at a time. The main thread leads it. */
class TimedRun {
  readonly #simulation: Simulation;
  readonly #run: Snapshot;
  readonly #handles: WorkerHandle[];
  readonly #memory;
  readonly #engine: Timing["engine"];
  readonly #notices: readonly string[];
  #stopped = false;

  constructor(
    private readonly registry: PluginRegistry,
    readonly plan: RunPlan,
    private readonly workers: number,
  ) {
    const parts = partsOf(registry, plan),
      problem = assemble(parts),
      job = sharedJob(registry, { plan, timed: false }, workers);
    this.#engine = problem.engine;
    this.#notices = noticesOf(registry, plan, problem);
    this.#memory = job.shared;
    this.#run = startOf(sampleState(problem.model, problem.grid, parts.case.initial));
    this.#simulation = new Simulation(
      problem,
      this.#memory && new SharedThreads(problem, this.#memory),
    );
    this.#handles = Array.from({ length: workers - 1 }, () => new WorkerHandle());
    for (const handle of this.#handles) {
      handle.ask(registry, "assist", job).catch(() => this.stop());
    }
  }

  /** Whether its workers have started, or never will. */
  get isReady(): boolean {
    return this.#stopped || !this.#memory || haveJoined(this.#memory);
  }

  warmUp(): void {
    const until = performance.now() + WARM_UP_MILLISECONDS;
    while (performance.now() < until) {
      this.#advance(startOf(this.#run.state.slice()), () => performance.now() > until);
    }
  }

  /** Runs on to a share of the final time. */
  advance(share: number): void {
    const { tEnd, scheme, flux } = this.plan, run = this.#run;
    const failure = run.time < share * tEnd &&
      this.#advance(run, ({ time }) => time >= share * tEnd);
    if (failure) {
      throw new InputError(
        `${scheme.label} with ${flux.label} blew up: ${
          describeFailure(failure)
        }. Time it on another case.`,
      );
    }
  }

  get timing(): Timing {
    const { plan: { n, scheme, flux, case: name }, workers } = this,
      { steps, seconds, stages } = this.#run;
    return {
      case: name,
      scheme: scheme.label,
      flux: flux.label,
      n,
      engine: this.#engine,
      workers,
      steps,
      seconds,
      nsPerCellStage: 1e9 * seconds / stages / cellCount(n),
      ...this.#notices.length > 0 && { notices: this.#notices },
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
    this.#stopped = true;
    if (this.#memory) releaseThreads(this.#memory);
    for (const handle of this.#handles) handle.stop();
  }
}

/**
 * Times whole runs that take turns, a slice each, so that a machine whose speed drifts slows them
 * all alike.
 */
export async function timeInterleaved(
  registry: PluginRegistry,
  plans: readonly RunPlan[],
  workerCounts: readonly number[],
  rounds: number,
  onProgress: (plan: RunPlan, share: number) => void,
): Promise<Timing[]> {
  await loadCopies(registry.files);
  const runs = plans.flatMap((plan) =>
    workerCounts.map((workers) => new TimedRun(registry, plan, workers))
  );
  try {
    while (!runs.every((run) => run.isReady)) await new Promise((go) => setTimeout(go, 10));
    for (const run of runs) run.warmUp();
    for (let round = 1; round <= rounds; round++) {
      for (const run of round % 2 ? runs : runs.toReversed()) {
        run.advance(round / rounds);
      }
      for (const plan of plans) onProgress(plan, round / rounds);
    }
    return runs.map(({ timing }) => timing);
  } finally {
    for (const run of runs) run.stop();
  }
}
