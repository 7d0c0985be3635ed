import { messageOf } from "../io/input_error.ts";
import { checkWhole } from "../io/numbers.ts";
import type { PluginRegistry } from "../registry/registry.ts";
import { cellCount } from "../solver/grid.ts";
import { startOf } from "../solver/simulation.ts";
import { createTeamMemory, disband } from "../solver/team.ts";
import { modelOf } from "./assemble.ts";
import { crash, execute, type Job, type Outcome, type Reached } from "./execute.ts";
import { partsOf } from "./plan.ts";
import { Thread } from "./thread.ts";

const MAX_WORKERS = 256;

/** A run is split only so far that each worker keeps this many cells. */
const CELLS_PER_WORKER = 4096;

export const workerCount = (
  wanted = Math.min(navigator.hardwareConcurrency, MAX_WORKERS),
): number => checkWhole("workers", wanted, 1, MAX_WORKERS);

export interface Listener {
  onProgress?(job: Job, reached: Reached): void;
  /** If it throws, the study stops. */
  onOutcome(job: Job, outcome: Outcome): void | Promise<void>;
}

/** The first thread leads and the others assist. If any of them fails, so does the run. */
async function perform(
  registry: PluginRegistry,
  solo: Job,
  threads: Thread[],
  listener: Listener,
): Promise<Outcome> {
  const parts = partsOf(registry, solo.plan), { recipe } = registry;
  const memory = threads.length > 1 &&
    createTeamMemory(solo.plan.n, modelOf(parts.equation, parts.case).variables.length);
  const job = memory ? { ...solo, team: { memory, size: threads.length } } : solo;
  let latest: Reached = startOf(new Float64Array(0));
  const [lead, ...assists] = threads.map((thread, k) =>
    thread.ask(
      { role: k === 0 ? "lead" : "assist", job, recipe },
      (reached) => listener.onProgress?.(solo, latest = reached),
    )
  );
  try {
    const [outcome] = await Promise.all([
      lead.finally(() => memory && disband(memory)),
      ...assists,
    ]);
    return outcome!;
  } catch (error) {
    if (memory) disband(memory);
    for (const thread of threads) thread.stop();
    return crash(job, latest, messageOf(error));
  }
}

/** Spreads small runs over the workers, then splits each large one over them. */
export async function runJobs(
  registry: PluginRegistry,
  jobs: readonly Job[],
  workers: number,
  listener: Listener,
): Promise<void> {
  const teamSize = ({ plan }: Job) => {
    const { scheme, equation, integrator, case: subject } = partsOf(registry, plan);
    if (
      [scheme, equation, integrator, subject].some((plugin) =>
        registry.originOf(plugin).from === "value"
      )
    ) return 0;
    return Math.max(1, Math.min(workers, Math.floor(cellCount(plan.n) / CELLS_PER_WORKER)));
  };
  const bySize = Map.groupBy(jobs, teamSize),
    threads = Array.from({ length: workers }, () => new Thread());
  let abandoned = false;
  try {
    for (const job of bySize.get(0) ?? []) {
      await listener.onOutcome(
        job,
        execute(registry, job, (reached) => listener.onProgress?.(job, reached)),
      );
    }
    for (const size of [...bySize.keys()].filter((size) => size > 0).sort((a, b) => a - b)) {
      const queue = bySize.get(size)!.values();
      await Promise.all(Array.from({ length: Math.floor(workers / size) }, async (_, k) => {
        for (const job of queue) {
          const outcome = await perform(
            registry,
            job,
            threads.slice(k * size, (k + 1) * size),
            listener,
          );
          if (!abandoned) await listener.onOutcome(job, outcome);
          if (abandoned) return;
        }
      }));
    }
  } finally {
    abandoned = true;
    for (const thread of threads) thread.stop();
  }
}
