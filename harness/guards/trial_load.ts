import { watchForStall } from "./timeout.ts";
// This import also makes `deno pack` compile the worker.
import type { Reply } from "./trial_worker.ts";

/** A thread cannot break off its own import, so a worker tries it first. Failing is ending too. */
export function loadingEnds(url: URL, seconds: number): Promise<boolean> {
  const worker = new Worker(import.meta.resolve("./trial_worker.ts"), { type: "module" });
  let started = false;
  return new Promise((resolve) => {
    const end = (ended: boolean) => {
      unwatch();
      worker.terminate();
      resolve(ended);
    };
    const unwatch = watchForStall(seconds, () => started ? 0 : undefined, () => end(false));
    worker.onmessage = ({ data }: MessageEvent<Reply>) =>
      data === "started" ? started = true : end(true);
    worker.onerror = (event) => {
      event.preventDefault();
      end(true);
    };
    worker.postMessage(url.href);
  });
}
