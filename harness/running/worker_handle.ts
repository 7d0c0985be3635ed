import type { PluginRegistry } from "../registry/registry.ts";
import { CallMonitor } from "../guards/call_monitor.ts";
import { explainStall } from "./plugin_errors.ts";
import type { Job, OnProgress, Outcome } from "./run_job.ts";
import type { Reply, Request } from "./worker_main.ts";

const WORKER_URL = new URL(import.meta.resolve("./worker_main.ts"));

/** A worker that starts when it is first needed, and again after it has failed. */
export class WorkerHandle {
  #worker?: Worker;
  #monitor = new CallMonitor();
  #onDeath?: (reason: string) => void;

  /** Rejects if the worker throws or dies, or if a call to a plugin does not return. */
  ask(
    registry: PluginRegistry,
    role: Request["role"],
    job: Job,
    onProgress?: OnProgress,
  ): Promise<Outcome | undefined> {
    const worker = this.#worker ??= new Worker(WORKER_URL, {
      type: "module",
    });
    const request: Request = { role, job, recipe: registry.recipe, monitor: this.#monitor.memory };
    const unwatch = this.#monitor.watch(
      registry.pluginTimeout,
      (callee) => this.stop(explainStall(registry, job.plan, callee)),
    );
    return new Promise<Outcome | undefined>((resolve, reject) => {
      this.#onDeath = (reason) => reject(new Error(reason));
      worker.onerror = (event) => {
        event.preventDefault();
        this.stop(`a worker died: ${event.message}`);
      };
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        if (data.type === "progress") onProgress?.(data.reached, data.state, data.snapshot);
        else if (data.type === "done") resolve(data.outcome);
        else this.stop(data.reason);
      };
      worker.postMessage(request);
    }).finally(unwatch);
  }

  stop(reason = "the worker was stopped"): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#monitor = new CallMonitor();
    this.#onDeath?.(reason);
  }
}
