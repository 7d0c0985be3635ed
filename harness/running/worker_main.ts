// The program of a worker thread. It answers one request at a time.
import { messageOf } from "../io/input_error.ts";
import { reserveStandardOutput } from "../io/standard_output.ts";
import { type Origin, PluginRegistry } from "../registry/registry.ts";
import { located } from "../guards/error_location.ts";
import { CallMonitor } from "../guards/call_monitor.ts";
import { loadCopies } from "../engine/plugin_copies.ts";
import { assist } from "../solver/threads/shared_threads.ts";
import { assemble } from "../planning/assemble.ts";
import { explainError } from "./plugin_errors.ts";
import { type Job, type Outcome, type Reached, runJob } from "./run_job.ts";
import type { StateAt } from "./stops.ts";
import { partsOf } from "../planning/plan.ts";

export interface Request {
  readonly role: "lead" | "assist";
  readonly job: Job;
  readonly recipe: readonly Origin[];
  /** The memory of the worker's `CallMonitor`. */
  readonly monitor: Int32Array;
}

export type Reply =
  | {
    readonly type: "progress";
    readonly reached: Reached;
    readonly state?: Float64Array;
    readonly snapshot?: StateAt;
  }
  | { readonly type: "done"; readonly outcome?: Outcome }
  | { readonly type: "error"; readonly reason: string };

const scope = self as unknown as {
  onmessage: (event: MessageEvent<Request>) => void;
  postMessage(reply: Reply, transfer?: ArrayBufferLike[]): void;
  close(): void;
};

// A worker that ends itself tells nobody, and the study would wait for ever.
scope.close = Deno.exit = () => {
  throw new Error("it tried to end the worker");
};

// Without these, Deno would print a stack trace for a plugin's stray timer or promise.
const report = (event: Event, error: unknown) => {
  event.preventDefault();
  scope.postMessage({ type: "error", reason: `a worker died: ${located(error)}` });
};
addEventListener("error", (event) => report(event, event.error));
addEventListener("unhandledrejection", (event) => report(event, event.reason));

reserveStandardOutput();

let registry: PluginRegistry | undefined;

scope.onmessage = async ({ data: { role, job, recipe, monitor } }) => {
  try {
    if (!registry) {
      const calls = new CallMonitor(monitor);
      const { files } = registry = await PluginRegistry.following(recipe, calls);
      await calls.whileLoading(() => loadCopies(files));
    }
    if (role === "assist") {
      assist(assemble(partsOf(registry, job.plan)), job.shared!);
      return scope.postMessage({ type: "done" });
    }
    const outcome = runJob(
      registry,
      job,
      (reached, state, snapshot) =>
        scope.postMessage(
          { type: "progress", reached, state, snapshot },
          [state ?? [], snapshot?.state ?? []].flat().map(({ buffer }) => buffer),
        ),
    );
    scope.postMessage({ type: "done", outcome }, outcome?.state ? [outcome.state.buffer] : []);
  } catch (error) {
    const reason = registry ? explainError(registry, job.plan, error) : messageOf(error);
    scope.postMessage({ type: "error", reason });
  }
};
