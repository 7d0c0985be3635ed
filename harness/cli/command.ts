import { writeResult } from "../io/standard_output.ts";
import { printable } from "../report/terminal.ts";
import type { Arguments } from "./arguments.ts";
import type { Flag } from "./flags.ts";

export const Exit = { done: 0, checkFailed: 1, badInput: 2, interrupted: 130 } as const;

export interface Command {
  /** The positional arguments as the usage line shows them, and how many there may be. */
  readonly positionals?: { readonly usage: string; readonly most: number };
  readonly flags: readonly Flag[];
  /** More for `--help`, after the summary. */
  readonly details?: string;
  /** Returns the exit code. */
  run(args: Arguments): Promise<number>;
}

/** Messages go to standard error, so that standard output holds only the result. */
export const tell = (message: string): void => console.error("%s", printable(message));

/** Prints the result: the document with `--json`, the text without. */
export function print(args: Arguments, document: object, text: () => string): void {
  writeResult(args.has("json") ? JSON.stringify(document, null, 2) : printable(text()));
}
