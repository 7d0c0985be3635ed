import type { OnProgress, Outcome } from "./execute.ts";
import type { Reply, Request } from "./worker.ts";

export const WORKER_URL: URL = new URL(import.meta.resolve("./worker.ts"));

/** A worker that starts when it is first needed, and again after it has failed. */
export class Thread {
  #worker?: Worker;
  #onDeath?: (reason: string) => void;

  /** Rejects if the worker throws or dies. */
  ask(request: Request, onProgress?: OnProgress): Promise<Outcome | undefined> {
    const worker = this.#worker ??= new Worker(WORKER_URL, {
      type: "module",
    });
    return new Promise((resolve, reject) => {
      this.#onDeath = (reason) => reject(new Error(reason));
      worker.onerror = (event) => {
        event.preventDefault();
        this.stop(`a worker died: ${event.message}`);
      };
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        if (data.type === "progress") onProgress?.(data.reached, data.state);
        else if (data.type === "done") resolve(data.outcome);
        else this.stop(data.reason);
      };
      worker.postMessage(request);
    });
  }

  stop(reason = "the worker was stopped"): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#onDeath?.(reason);
  }
}
