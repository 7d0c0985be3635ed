// Keeps a plugin from ending a command, which would pass for success.
import { located, locationOf } from "./error_location.ts";

/** `fail` must end the program. Returns the way for the command itself to do so. */
export function guardExit(fail: (message: string) => void): (code: number) => never {
  const { exit } = Deno;
  let intended = false;
  const leave = (code?: number) => {
    intended = true;
    return exit(code);
  };
  Deno.exit = function guarded(code) {
    const error = new Error("it tried to end the program");
    Error.captureStackTrace(error, guarded);
    if (locationOf(error) || !(code ?? Deno.exitCode)) throw error;
    return leave(code);
  };
  const onStray = (event: Event, error: unknown) => {
    if (!locationOf(error)) return;
    event.preventDefault();
    fail(`A timer or promise that a plugin left behind failed: ${located(error)}.`);
  };
  addEventListener("error", (event) => onStray(event, event.error));
  addEventListener("unhandledrejection", (event) => onStray(event, event.reason));
  // There are other ways out, such as close().
  addEventListener("unload", () => {
    if (!intended) fail("A plugin ended the program before the command had finished.");
  });
  return leave;
}
