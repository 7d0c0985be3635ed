// The saved fields of a run, as the quantities that figures show.
import { InputError } from "../../io/input_error.ts";
import type { CaseFacts, SavedRun } from "../../results/formats.ts";
import type { FoundRun } from "../../results/merge.ts";
import { coordinate } from "../../solver/grid.ts";
import { solidCells } from "../../solver/obstacles.ts";
import type { Point } from "../drawing/shapes.ts";
import type { Quantity, Sample } from "./quantities.ts";

export const timeText = (time: number): string => `t = ${Number(time.toPrecision(4))}`;

/** The times at which a run's field was saved, the final one last. */
export const timesOf = ({ snapshots = [], record }: SavedRun): number[] => [
  ...snapshots.map(({ time }) => time),
  ...record.failure ? [] : [record.time],
];

/** Which of `times` a user means by `time`: one that is typed to four digits will do. */
export function indexOfTime(times: readonly number[], time: number): number {
  const gaps = times.map((saved) => Math.abs(saved - time)), least = Math.min(...gaps);
  if (least <= 5e-4 * Math.abs(time)) return gaps.indexOf(least);
  throw new InputError(
    `No field is saved at ${timeText(time)}, but at ${
      times.map((saved) => Number(saved.toPrecision(4))).join(", ")
    }. Add the time to snapshots, and run the study again.`,
  );
}

export interface Solution extends Sample {
  readonly time: number;
  /** In 1D: the reference at many points, for drawing. They need not be evenly spaced. */
  readonly fine?: Sample & { readonly x: readonly number[] };
}

/** The variables that `quantities` need, at the final time or that of a snapshot. */
export async function readSolution(
  facts: CaseFacts,
  run: FoundRun,
  quantities: readonly Quantity[],
  time?: number,
): Promise<Solution> {
  const times = timesOf(run), k = time === undefined ? times.length - 1 : indexOfTime(times, time);
  const snapshot = run.snapshots?.[k], grid = { n: run.record.n, domain: facts.domain };
  const names = [...new Set(quantities.flatMap(({ needs }) => needs))];
  const places = names.map((name) => facts.variables.indexOf(name));
  const columns = snapshot
    ? await run.folder.snapshots.read(run, k, places)
    : (await run.folder.readVariables(run, places))!;
  solidCells(grid, facts.obstacles)?.forEach((isSolid, cell) => {
    if (isSolid) { for (const column of columns) column[cell] = NaN; }
  });
  const solution = { time: times[k], grid, values: new Map(names.map((n, v) => [n, columns[v]])) };

  const { reference } = snapshot ?? run;
  if (!reference) return solution;
  const all = Object.entries({
    [facts.variables[0]]: { atCells: reference.atCells, values: reference.curve.values },
    ...reference.others,
  }).filter(([, { atCells }]) => atCells.length > 0);
  const sample = (part: "atCells" | "values"): Sample => ({
    grid: { ...grid, n: [all[0][1][part].length] },
    values: new Map(all.map(([name, lists]) => [name, Float64Array.from(lists[part])])),
  });
  const fine = { ...sample("values"), x: reference.curve.x };
  return { ...solution, reference: sample("atCells"), fine };
}

/** A quantity of a 1D sample against x. */
export const pointsOf = (sample: Sample & { x?: readonly number[] }, quantity: Quantity): Point[] =>
  Array.from(
    quantity.of(sample),
    (value, i) => [sample.x?.[i] ?? coordinate(sample.grid, 0, i), value],
  );
