import { messageOf } from "../io/input_error.ts";
import { checkWhole } from "../io/numbers.ts";
import type { PluginRegistry } from "../registry/registry.ts";
import { cellCount } from "../solver/grid.ts";
import { type Snapshot, startOf } from "../solver/simulation.ts";
import { createTeamMemory, disband } from "../solver/team.ts";
import { modelOf } from "./assemble.ts";
import {
  crash,
  execute,
  type Job,
  type OnProgress,
  type Outcome,
  type Reached,
} from "./execute.ts";
import { partsOf, type RunPlan } from "./plan.ts";
import { Thread } from "./thread.ts";

const MAX_WORKERS = 256;

/** A run is split only so far that each worker keeps this many cells. */
const CELLS_PER_WORKER = 4096;

export const workerCount = (
  wanted = Math.min(navigator.hardwareConcurrency, MAX_WORKERS),
): number => checkWhole("workers", wanted, 1, MAX_WORKERS);

/** Whoever wants runs performed. If any of these throws, the study stops. */
export interface Client {
  /** Asked as a run's turn comes. Undefined skips the run. */
  jobFor(plan: RunPlan): Promise<Job | undefined>;
  onProgress?(plan: RunPlan, reached: Reached): void;
  onCheckpoint?(plan: RunPlan, snapshot: Snapshot): Promise<void>;
  onOutcome(plan: RunPlan, outcome: Outcome): Promise<void>;
}

/** A job for `size` threads, with the memory that they share. */
export function teamJob(registry: PluginRegistry, job: Job, size: number): Job {
  if (size < 2) return job;
  const parts = partsOf(registry, job.plan),
    variables = modelOf(parts.equation, parts.case).variables.length;
  return { ...job, team: { memory: createTeamMemory(job.plan.n, variables), size } };
}

/** The first thread leads and the others assist. If any of them fails, so does the run. */
async function onThreads(
  registry: PluginRegistry,
  solo: Job,
  threads: Thread[],
  onProgress: OnProgress,
): Promise<Outcome | undefined> {
  const job = teamJob(registry, solo, threads.length);
  const release = () => job.team && disband(job.team.memory);
  let latest: Reached = startOf(new Float64Array(0));
  const lead = threads[0].ask(
    registry,
    "lead",
    job,
    (reached, state) => onProgress(latest = reached, state),
  );
  const assists = threads.slice(1).map((thread) =>
    thread.ask(registry, "assist", { ...job, resume: undefined })
  );
  try {
    const [outcome] = await Promise.all([lead.finally(release), ...assists]);
    return outcome;
  } catch (error) {
    release();
    for (const thread of threads) thread.stop();
    return crash(job, latest, messageOf(error));
  }
}

/**
 * Performs one run, on this thread if there are no others, and hands over its checkpoints in order.
 */
async function perform(
  registry: PluginRegistry,
  job: Job,
  threads: Thread[],
  client: Client,
): Promise<Outcome | undefined> {
  let saving = Promise.resolve(), newest: Snapshot;
  const onProgress: OnProgress = (reached, state) => {
    client.onProgress?.(job.plan, reached);
    if (!state) return;
    const snapshot = newest = { ...reached, state };
    // On a slow disk, a checkpoint that has been overtaken is not worth writing.
    saving = saving.then(() =>
      snapshot === newest ? client.onCheckpoint?.(job.plan, snapshot) : undefined
    );
    saving.catch(() => threads.forEach((thread) => thread.stop()));
  };
  const outcome = threads.length > 0
    ? await onThreads(registry, job, threads, onProgress)
    : execute(registry, job, onProgress);
  await saving;
  return outcome;
}

/** Spreads small runs over the workers, then splits each large one over them. */
export async function performAll(
  registry: PluginRegistry,
  plans: readonly RunPlan[],
  workers: number,
  client: Client,
): Promise<void> {
  const teamSize = (plan: RunPlan) => {
    const { scheme, equation, integrator, case: subject } = partsOf(registry, plan);
    if (
      [scheme, equation, integrator, subject].some((plugin) =>
        registry.originOf(plugin).from === "value"
      )
    ) return 0;
    return Math.max(1, Math.min(workers, Math.floor(cellCount(plan.n) / CELLS_PER_WORKER)));
  };
  const threads = Array.from({ length: workers }, () => new Thread());
  let fault: { error: unknown } | undefined;
  const serve = async (queue: Iterable<RunPlan>, team: Thread[]) => {
    try {
      for (const plan of queue) {
        const job = fault ? undefined : await client.jobFor(plan);
        const outcome = job && !fault && await perform(registry, job, team, client);
        if (outcome && !fault) await client.onOutcome(plan, outcome);
      }
    } catch (error) {
      fault ??= { error };
      for (const thread of threads) thread.stop();
    }
  };
  for (const [size, group] of [...Map.groupBy(plans, teamSize)].sort(([a], [b]) => a - b)) {
    const queue = group.values(), teams = size === 0 ? 1 : Math.floor(workers / size);
    await Promise.all(
      Array.from(
        { length: teams },
        (_, k) => serve(queue, threads.slice(k * size, (k + 1) * size)),
      ),
    );
  }
  for (const thread of threads) thread.stop();
  if (fault) throw fault.error;
}
