// Ends plugin code that loops for ever on this thread.
import { runInNewContext } from "node:vm";

/** The seconds that loading a plugin, or one call to it, may take. A run may take any time. */
export const DEFAULT_TIMEOUT = 20;
export const MAX_TIMEOUT = 1e6;

export const timeoutMessage = (seconds: number): string =>
  `did not finish within ${seconds} s. Look for a loop that never ends; if it is only slow, ` +
  "raise --plugin-timeout";

/** Calls `attempt`, and breaks it off with an error after `seconds`. */
export function within<T>(seconds: number, attempt: () => T): T {
  try {
    const timeout = Math.ceil(1000 * seconds);
    return runInNewContext("attempt()", { attempt }, { timeout, displayErrors: false });
  } catch (error) {
    if ((error as { code?: string })?.code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    throw new Error(`it ${timeoutMessage(seconds)}`);
  }
}

const TICKS = 20;

/**
 * Calls `onStall` once `progress` has given the same number for `seconds`; undefined is never a
 * stall. It counts ticks, so a suspended process loses no time. Returns the way to stop watching.
 */
export function watchForStall(
  seconds: number,
  progress: () => number | undefined,
  onStall: () => void,
): () => void {
  let last = progress(), ticks = 0;
  const timer = setInterval(() => {
    const now = progress();
    ticks = now !== undefined && now === last ? ticks + 1 : 0;
    last = now;
    if (ticks === TICKS) onStall();
  }, 1000 * seconds / TICKS);
  return () => clearInterval(timer);
}
