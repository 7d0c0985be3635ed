import type { PluginRegistry } from "../registry/registry.ts";
import { divergenceOf } from "../solver/divergence.ts";
import type { Failure } from "../solver/failure.ts";
import { cellCount } from "../solver/grid.ts";
import { sampleState } from "../solver/lines.ts";
import { Simulation, startOf, type Stops } from "../solver/simulation.ts";
import { type SharedMemory, SharedThreads } from "../solver/threads/shared_threads.ts";
import { adviceOn, causesOfBadFlux } from "./advice.ts";
import { assemble } from "../planning/assemble.ts";
import { explainError, userPluginsOf } from "./plugin_errors.ts";
import { measureRun, type Measures, UNMEASURED } from "../measures/run_measures.ts";
import { partsOf, type RunPlan } from "../planning/plan.ts";
import { noticesOf } from "./notices.ts";
import type { RunRecord } from "./record.ts";
import { monitorStops, type RunState, type StateAt, withSnapshots } from "./stops.ts";
import { type Selection, surveySelection } from "../measures/selection.ts";
import { recordedSettings } from "../planning/run_settings.ts";

/** A run shorter than this is repeated: at first the compiler is still at work on it. */
const TIMING_SECONDS = 0.3;
const PROGRESS_MILLISECONDS = 100;

export interface Job {
  readonly plan: RunPlan;
  /** Whether the cost matters enough to repeat a short run. */
  readonly timed: boolean;
  /** Whether to map the scheme's selections, if it reports them. */
  readonly surveyed?: boolean;
  readonly checkpoints?: {
    readonly seconds: number;
    /** In shared memory. Once it is set, the run gives a last checkpoint and stops. */
    readonly stop: Int32Array;
  };
  readonly resume?: RunState;
  readonly shared?: SharedMemory;
}

export interface Outcome {
  readonly record: RunRecord;
  /** The final conserved state, unless the run failed. */
  readonly state?: Float64Array;
  readonly selection?: Selection;
  /** What made the run slower than it need be. */
  readonly notices?: readonly string[];
}

/** How far a run has come. */
export type Reached = Omit<RunState, "state">;

function recordOf(
  { plan, shared }: Job,
  run: Reached,
  failure?: RunRecord["failure"],
  measures: Measures = UNMEASURED,
): RunRecord {
  const { equation, n } = plan, { steps, time, seconds } = run;
  return {
    case: plan.case,
    ...plan.seed !== undefined && { seed: plan.seed },
    scheme: plan.scheme.label,
    integrator: plan.integrator.label,
    equation,
    n,
    ...recordedSettings(plan),
    parameters: plan.scheme.recorded,
    ...plan.variable && { variable: plan.variable.name },
    status: failure ? "failed" : "ok",
    ...failure && { failure },
    steps,
    time,
    ...measures,
    limitedFaces: run.limitedFaces,
    ...run.monitors && { monitors: run.monitors },
    golden: "none",
    seconds,
    nsPerCellStage: run.stages > 0 ? 1e9 * seconds / run.stages / cellCount(n) : 0,
    workers: shared?.workers ?? 1,
  };
}

/** The outcome of a run whose plugin or worker broke. */
export function crash(job: Job, run: Reached, reason: string): Outcome {
  const failure = { step: run.steps + 1, time: run.time, position: [], quantity: "error", reason };
  return { record: recordOf(job, run, failure) };
}

function bestTime(simulation: Simulation, initial: Float64Array, first: number): number {
  const until = performance.now() + 1000 * (TIMING_SECONDS - first);
  let best = first;
  do {
    const run = startOf(initial.slice());
    simulation.advance(run);
    best = Math.min(best, run.seconds);
  } while (performance.now() < until);
  return best;
}

/** `state` comes with a checkpoint. */
export type OnProgress = (reached: Reached, state?: Float64Array, snapshot?: StateAt) => void;

/** Advances a run, with progress and checkpoints on the way. */
function advanceAndReport(
  simulation: Simulation,
  run: RunState,
  stops: Stops,
  { plan, checkpoints }: Job,
  onProgress: OnProgress,
): Failure | "stopped" | undefined {
  const interval = 1000 * (checkpoints?.seconds ?? Infinity);
  let savedAt = performance.now(), toldAt = savedAt;
  const failure = simulation.advance(run, () => {
    const isDue = performance.now() - toldAt > Math.min(PROGRESS_MILLISECONDS, interval);
    if (!isDue || run.time >= plan.tEnd) return false;
    const { state, ...reached } = run, stopping = checkpoints && Atomics.load(checkpoints.stop, 0);
    const saving = stopping || performance.now() - savedAt >= interval;
    onProgress(reached, saving ? state.slice() : undefined);
    toldAt = performance.now();
    if (saving) savedAt = toldAt;
    return !!stopping;
  }, stops);
  return failure ?? (run.time < plan.tEnd ? "stopped" : undefined);
}

/**
 * Runs one job on this thread; undefined if it was told to stop.
 * It does not throw: a failure is part of the record.
 */
export function runJob(
  registry: PluginRegistry,
  job: Job,
  onProgress: OnProgress,
): Outcome | undefined {
  const { plan, shared } = job, parts = partsOf(registry, plan);
  let run: RunState = startOf(new Float64Array(0));
  try {
    const problem = assemble(parts), { model, grid } = problem;
    const initial = () => plan.initial?.slice() ?? sampleState(model, grid, parts.case.initial);
    run = job.resume ?? startOf(initial());
    job = { ...job, plan: { ...plan, engine: problem.engine } };
    const simulation = new Simulation(problem, shared && new SharedThreads(problem, shared));
    const stops = withSnapshots(
      monitorStops(parts.case, problem, run),
      plan.snapshots ?? [],
      (snapshot) => {
        const { state: _, ...reached } = run;
        onProgress(reached, undefined, snapshot);
      },
    );
    const ending = advanceAndReport(simulation, run, stops, job, onProgress);
    if (ending === "stopped") return undefined;
    const failure = ending ?? divergenceOf(problem, initial, run);
    const notices = noticesOf(registry, plan, problem);
    if (failure) {
      const reason = failure.quantity === "flux"
        ? failure.reason + causesOfBadFlux(problem, parts.flux, userPluginsOf(registry, parts))
        : failure.reason;
      return {
        record: recordOf(job, run, {
          ...failure,
          reason,
          ...adviceOn(failure, problem, parts.flux),
        }),
        notices,
      };
    }
    if (job.timed && run.seconds < 2 * TIMING_SECONDS) {
      run.seconds = bestTime(simulation, initial(), run.seconds);
    }
    const measures = measureRun(parts.case, model, plan, run.state, run.monitors);
    const selection = job.surveyed
      ? surveySelection(parts.scheme, simulation, initial, run)
      : undefined;
    const record = recordOf(job, run, undefined, measures);
    return { record, state: run.state, selection, notices };
  } catch (error) {
    return crash(job, run, explainError(registry, plan, error));
  }
}
