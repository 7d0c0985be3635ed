import { boundariesOf } from "../cases/case.ts";
import { loadCopies } from "../engine/plugin_copies.ts";
import { messageOf } from "../io/input_error.ts";
import { checkWhole } from "../io/numbers.ts";
import type { PluginRegistry } from "../registry/registry.ts";
import { cellCount } from "../solver/grid.ts";
import { type Snapshot, startOf } from "../solver/simulation.ts";
import { createSharedMemory, releaseThreads } from "../solver/threads/shared_threads.ts";
import { modelOf } from "../planning/assemble.ts";
import { crash, type Job, type OnProgress, type Outcome, type Reached, runJob } from "./run_job.ts";
import { partsOf, pluginsOf, type RunPlan } from "../planning/plan.ts";
import type { StateAt } from "./stops.ts";
import { WorkerHandle } from "./worker_handle.ts";

const MAX_WORKERS = 256;

/** A run is split only so far that each worker keeps this many cells. */
const CELLS_PER_WORKER = 4096;

/**
 * Saving a short run takes longer than running it, so a worker with more than `BULK_RUNS` of them does
 * not wait. `SHORT_RUN` is a cost: a few tenths of a second.
 */
const BULK_RUNS = 100, BULK_DEPTH = 6, SHORT_RUN = 3e7;

export const workerCount = (
  wanted = Math.min(navigator.hardwareConcurrency, MAX_WORKERS),
): number => checkWhole("workers", wanted, 1, MAX_WORKERS);

/** Whoever gives the pool its jobs. If any of these throws, the study stops. */
export interface PoolClient {
  /** Asked as a run's turn comes. Undefined skips the run. */
  jobFor(plan: RunPlan): Promise<Job | undefined>;
  onProgress?(plan: RunPlan, reached: Reached): void;
  onCheckpoint?(plan: RunPlan, snapshot: Snapshot): Promise<void>;
  onSnapshot?(plan: RunPlan, snapshot: StateAt): void | Promise<void>;
  onOutcome(plan: RunPlan, outcome: Outcome): Promise<void>;
}

/** A job for `size` workers, with the memory that they share. */
export function sharedJob(registry: PluginRegistry, job: Job, size: number): Job {
  if (size < 2) return job;
  const { equation, case: testCase } = partsOf(registry, job.plan),
    { domain, obstacles } = testCase;
  const layout = { grid: { n: job.plan.n, domain }, boundaries: boundariesOf(testCase), obstacles };
  const variables = modelOf(equation, testCase).variables.length;
  return { ...job, shared: createSharedMemory(layout, variables, size) };
}

/** The first worker leads and the others assist. If any of them fails, so does the run. */
async function runOnHandles(
  registry: PluginRegistry,
  solo: Job,
  handles: WorkerHandle[],
  onProgress: OnProgress,
): Promise<Outcome | undefined> {
  const job = sharedJob(registry, solo, handles.length);
  const release = () => job.shared && releaseThreads(job.shared);
  let latest: Reached = startOf(new Float64Array(0));
  const lead = handles[0].ask(
    registry,
    "lead",
    job,
    (reached, ...states) => onProgress(latest = reached, ...states),
  );
  const assists = handles.slice(1).map((handle) =>
    handle.ask(registry, "assist", { ...job, resume: undefined })
  );
  try {
    const [outcome] = await Promise.all([lead.finally(release), ...assists]);
    return outcome;
  } catch (error) {
    release();
    for (const handle of handles) handle.stop();
    return crash(job, latest, messageOf(error));
  }
}

/**
 * Runs one job, on the main thread if it has no workers, and hands over its checkpoints and snapshots in order.
 */
async function runWithCheckpoints(
  registry: PluginRegistry,
  job: Job,
  handles: WorkerHandle[],
  client: PoolClient,
): Promise<Outcome | undefined> {
  let saving = Promise.resolve(), checkpoints = 0;
  const inTurn = (save: () => void | Promise<void>) => {
    saving = saving.then(save);
    saving.catch(() => handles.forEach((handle) => handle.stop()));
  };
  const onProgress: OnProgress = (reached, state, snapshot) => {
    client.onProgress?.(job.plan, reached);
    if (snapshot) inTurn(() => client.onSnapshot?.(job.plan, snapshot));
    if (!state) return;
    const checkpoint = { ...reached, state }, number = ++checkpoints;
    // On a slow disk, a checkpoint that has been overtaken is not worth writing.
    inTurn(() => number === checkpoints ? client.onCheckpoint?.(job.plan, checkpoint) : undefined);
  };
  if (handles.length === 0) await loadCopies(registry.files);
  const outcome = handles.length > 0
    ? await runOnHandles(registry, job, handles, onProgress)
    : runJob(registry, job, onProgress);
  await saving;
  return outcome;
}

/** Spreads small runs over the workers, then splits each large one over them. */
export async function runOnWorkers(
  registry: PluginRegistry,
  plans: readonly RunPlan[],
  workers: number,
  client: PoolClient,
): Promise<void> {
  const workersFor = (plan: RunPlan) => {
    const plugins = pluginsOf(partsOf(registry, plan));
    if (
      plugins.some((plugin) => registry.originOf(plugin).from === "value")
    ) return 0;
    return Math.max(1, Math.min(workers, Math.floor(cellCount(plan.n) / CELLS_PER_WORKER)));
  };
  const handles = Array.from({ length: workers }, () => new WorkerHandle());
  let fault: { error: unknown } | undefined;
  const fail = (error: unknown) => {
    fault ??= { error };
    for (const handle of handles) handle.stop();
  };
  /** Gives a worker its runs in order, with `depth` of them being prepared, run or saved at a time. */
  const serve = (queue: Iterable<RunPlan>, assigned: WorkerHandle[], depth: number) => {
    let turn: Promise<unknown> = Promise.resolve();
    const takeRuns = async () => {
      for (const plan of queue) {
        if (fault) return;
        const ran = Promise.all([client.jobFor(plan), turn]).then(([job]) =>
          job && !fault ? runWithCheckpoints(registry, job, assigned, client) : undefined
        );
        turn = ran.catch(fail);
        const outcome = await ran;
        if (outcome && !fault) await client.onOutcome(plan, outcome);
      }
    };
    return Promise.all(Array.from({ length: depth }, () => takeRuns().catch(fail)));
  };
  for (const [size, group] of [...Map.groupBy(plans, workersFor)].sort(([a], [b]) => a - b)) {
    const queue = group.values(), groups = size === 0 ? 1 : Math.floor(workers / size);
    const isBulk = size === 1 && group.length > BULK_RUNS * groups &&
      group.every(({ cost, n }) => cost < SHORT_RUN && cellCount(n) <= CELLS_PER_WORKER);
    await Promise.all(
      Array.from(
        { length: groups },
        (_, k) => serve(queue, handles.slice(k * size, (k + 1) * size), isBulk ? BULK_DEPTH : 1),
      ),
    );
  }
  for (const handle of handles) handle.stop();
  if (fault) throw fault.error;
}
