import { Exit, tell } from "./command.ts";

/** Runs `work`, calling `stop` on the first Ctrl-C or SIGTERM. A later one ends the program. */
export async function interruptibly<T>(stop: () => void, work: () => Promise<T>): Promise<T> {
  const signals: Deno.Signal[] = Deno.build.os === "windows" ? ["SIGINT"] : ["SIGINT", "SIGTERM"];
  let first: number | undefined;
  const listener = () => {
    // `deno task` and npx pass on a signal that the terminal has sent us as well.
    if (first !== undefined) {
      return performance.now() - first > 1000 ? Deno.exit(Exit.interrupted) : undefined;
    }
    first = performance.now();
    tell("\nStopping at the next checkpoint. Interrupt again to stop at once.");
    stop();
  };
  for (const signal of signals) Deno.addSignalListener(signal, listener);
  try {
    return await work();
  } finally {
    for (const signal of signals) Deno.removeSignalListener(signal, listener);
  }
}
