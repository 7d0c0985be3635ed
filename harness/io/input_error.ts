import { distance } from "fastest-levenshtein";

/** A mistake in what the user gave. Its message names the cause and the mend. */
export class InputError extends Error {
  override readonly name = "InputError";
}

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);

/** Lists the `known` names, after the nearest to `typed` if one is near. */
export function suggestion(typed: string, known: readonly string[]): string {
  const gap = (name: string) => distance(typed.toLowerCase(), name.toLowerCase());
  const [nearest] = known.toSorted((a, b) => gap(a) - gap(b));
  const hint = nearest && gap(nearest) <= Math.max(2, nearest.length / 2)
    ? `Did you mean ${nearest}? `
    : "";
  const choices = known.length > 0 ? `Choose from: ${known.join(", ")}.` : "There are none.";
  return hint + choices;
}

export const unknownName = (what: string, typed: string, known: readonly string[]): InputError =>
  new InputError(`Unknown ${what} "${typed}". ${suggestion(typed, known)}`);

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
