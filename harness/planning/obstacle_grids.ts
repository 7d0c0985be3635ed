// The grids on which the sides of a case's obstacles lie on cell faces.
import type { Case } from "../cases/case.ts";
import { InputError } from "../io/input_error.ts";

/** In cells. */
const TOLERANCE = 1e-6;
const MAX_PERIOD = 100_000;

/** The first side of an obstacle that lies inside a cell, with `count` cells along `axis`. */
function sideOffFaces({ obstacles = [], domain }: Case, axis: number, count: number) {
  const [low, high] = domain[axis];
  return obstacles.flatMap((box) => box[axis]).find((side) => {
    const face = count * (side - low) / (high - low);
    return low < side && side < high && Math.abs(face - Math.round(face)) > TOLERANCE;
  });
}

/** The counts along an axis that fit are the multiples of this. */
function periodOf(testCase: Case, axis: number): number {
  for (let count = 1; count <= MAX_PERIOD; count++) {
    if (sideOffFaces(testCase, axis, count) === undefined) return count;
  }
  throw new InputError(
    `The obstacles of ${testCase.name} lie on the cell faces of no grid along ${"xyz"[axis]}. ` +
      "Put their sides at simple fractions of the domain.",
  );
}

/** The grid that fits and is next to `n`; `round` says on which side. */
export const fittingGrid = (testCase: Case, n: readonly number[], round = Math.round): number[] =>
  n.map((count, axis) => {
    const period = periodOf(testCase, axis);
    return period * Math.max(1, round(count / period));
  });

export function checkObstaclesFit(testCase: Case, n: readonly number[]): void {
  n.forEach((count, axis) => {
    const side = sideOffFaces(testCase, axis, count);
    if (side === undefined) return;
    const periods = n.map((_, k) => `${periodOf(testCase, k)} along ${"xyz"[k]}`);
    const near = new Set(
      [Math.floor, Math.ceil].map((round) => fittingGrid(testCase, n, round).join("x")),
    );
    throw new InputError(
      `n is ${n.join("x")}, which puts the side of an obstacle of ${testCase.name}, at ` +
        `${"xyz"[axis]} = ${side}, inside a cell. Use multiples of ${periods.join(" and ")}, ` +
        `such as ${[...near].join(" or ")}.`,
    );
  });
}
