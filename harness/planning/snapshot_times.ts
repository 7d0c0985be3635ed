import { InputError } from "../io/input_error.ts";
import { checkWhole, parseNumber } from "../io/numbers.ts";

const MAX_SNAPSHOTS = 1000;

/** A time, or `even:N` for the start and the ends of N equal parts of each run. */
export type SnapshotChoice = number | string;

const partsIn = (what: string, choice: string) =>
  checkWhole(`${what} even`, parseNumber(`${what} even`, choice.slice(5)), 1, MAX_SNAPSHOTS);

export const parseSnapshot = (what: string, text: string): SnapshotChoice =>
  text.startsWith("even:") ? text : parseNumber(what, text);

export function checkSnapshot(what: string, choice: SnapshotChoice): void {
  if (typeof choice === "string" && choice.startsWith("even:")) partsIn(what, choice);
  else if (typeof choice !== "number" || !(choice >= 0 && choice < Infinity)) {
    throw new InputError(`${what} has ${choice}; give times from 0 on, or a count as in even:20.`);
  }
}

/** In order, and before the final time, whose field is kept anyway. */
export function snapshotTimes(choices: readonly SnapshotChoice[], tEnd: number): number[] {
  const times = choices.flatMap((choice) => {
    if (typeof choice === "number") return [choice];
    const count = partsIn("snapshots", choice);
    // So that a third of 0.3 is the 0.1 that a user types.
    return Array.from({ length: count }, (_, k) => Number((k * tEnd / count).toPrecision(14)));
  });
  const kept = [...new Set(times)].filter((time) => time < tEnd).sort((a, b) => a - b);
  if (kept.length <= MAX_SNAPSHOTS) return kept;
  throw new InputError(`That is ${kept.length} snapshots of a run; the limit is ${MAX_SNAPSHOTS}.`);
}

/** A short case passes over a time that a longer one reaches. One that none reaches is a mistake. */
export function checkReached(choices: readonly SnapshotChoice[], ends: readonly number[]): void {
  const last = ends.reduce((a, b) => Math.max(a, b));
  const late = choices.find((choice) => typeof choice === "number" && choice > last);
  if (late === undefined) return;
  throw new InputError(`The snapshot at ${late} is after the final time, ${last}. Leave it out.`);
}
