import { distance } from "fastest-levenshtein";

/** A mistake in what the user gave. Its message names the cause and the mend. */
export class InputError extends Error {
  override readonly name = "InputError";
}

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);

/** The error for a name that is not among `known`, with the nearest one if it is near. */
export function unknownName(what: string, typed: string, known: readonly string[]): InputError {
  const gap = (name: string) => distance(typed.toLowerCase(), name.toLowerCase());
  const [nearest] = known.toSorted((a, b) => gap(a) - gap(b));
  const hint = nearest && gap(nearest) <= Math.max(2, nearest.length / 2)
    ? ` Did you mean ${nearest}?`
    : "";
  const choices = known.length > 0 ? `Choose from: ${known.join(", ")}.` : "There are none.";
  return new InputError(`Unknown ${what} "${typed}".${hint} ${choices}`);
}

/** The one of `known` that matches in any letter case. */
export function pickName<Name extends string>(
  what: string,
  typed: string,
  known: readonly Name[],
): Name {
  const match = known.find((name) => name.toLowerCase() === typed.toLowerCase());
  if (match === undefined) throw unknownName(what, typed, known);
  return match;
}
