// Where in a user's code an error arose.
import { shown } from "../io/files.ts";
import { messageOf } from "../io/input_error.ts";

const OURS = ["harness", "schemes", "equations", "integrators"].map((folder) =>
  new URL(`../../${folder}/`, import.meta.url).href
);

const isUsers = (url: string) =>
  !url.includes("/node_modules/") && !OURS.some((folder) => url.startsWith(folder));

/**
 * The innermost `file:line` of the user's on an error's stack. Unless one of the plugin files
 * `urls` is on the stack, only its top counts: lower down is the script that called us.
 */
export function locationOf(error: unknown, urls: readonly string[] = []): string | undefined {
  const stack = error instanceof Error ? error.stack ?? "" : "";
  const frames = [...stack.matchAll(/^\s+at .*?(file:\/\/\S+):(\d+):\d+\)?$/gm)]
    .map(([, url, line]) => ({ url, line }));
  const frame = (frames.some(({ url }) => urls.includes(url)) ? frames : frames.slice(0, 1))
    .find(({ url }) => urls.includes(url) || isUsers(url));
  return frame && `${shown(new URL(frame.url))}:${frame.line}`;
}

/** An error's message without a full stop, and its location if that is in the user's code. */
export function located(error: unknown, urls?: readonly string[]): string {
  const location = locationOf(error, urls), message = messageOf(error).trim().replace(/\.$/, "");
  // A syntax error's message ends with the same location, as a URL.
  return location ? `${message.replace(/\s+at file:\S+$/, "")} (at ${location})` : message;
}
