// When an exact solution may not be that of the problem as it is run.
import type { Model } from "../../equations/equation.ts";
import { boundariesOf, type Case, SIDES } from "../cases/case.ts";
import { argumentsAt, cellCount, type Grid, position, spreadOver } from "../solver/grid.ts";
import { conservedOf, createLine } from "../solver/lines.ts";
import { extent } from "./errors.ts";

const TIMES = 64;
const PLACES = 16;

/** A change below this share of the solution's range is the tail of a smooth wave. */
const FAINT = 1e-4;

type Exact = NonNullable<Case["exact"]>;

/** Whether the wave of a scalar law moves towards greater coordinates (1) or smaller ones (-1). */
function directionOf(model: Model, axis: number, value: number, step: number): number {
  const [flux, scratch] = [createLine(1, 2), createLine(1, 2)];
  const points = conservedOf(model, [Float64Array.of(value - step, value + step)], 2, scratch);
  model.flux(points, 2, axis, flux);
  return Math.sign((flux[0][1] - flux[0][0]) * (points[0][1] - points[0][0]));
}

/** An outflow side copies the interior, so it cannot supply what would have come from beyond it. */
function wavesAtOutflow(
  testCase: Case,
  exact: Exact,
  model: Model,
  grid: Grid,
  tEnd: number,
  faint: number,
): string[] {
  const isReached = (axis: number, side: number, time: number) =>
    spreadOver(grid, axis, PLACES).some((place) => {
      const at = argumentsAt(place.with(axis, testCase.domain[axis][side]));
      const value = exact(...at, time);
      if (!(Math.abs(value - testCase.initial(...at)[0]) > faint)) return false;
      return model.variables.length > 1 || directionOf(model, axis, value, faint) === 1 - 2 * side;
    });
  const times = Array.from({ length: TIMES }, (_, k) => tEnd * (k + 1) / TIMES);
  return boundariesOf(testCase).flatMap((sides, axis) =>
    sides.flatMap((rule, side) => {
      const time = rule === "outflow" && times.find((time) => isReached(axis, side, time));
      if (!time) return [];
      return `waves reach the ${SIDES[axis][side]} boundary by t = ${Number(time.toPrecision(2))}` +
        ", after which the exact solution may not hold; widen the domain or stop earlier";
    })
  );
}

/** An `exact` that was written for the case's own final time alone. */
function ignoresTime(testCase: Case, exact: Exact, grid: Grid, tEnd: number, faint: number) {
  const coarse = {
    ...grid,
    n: grid.n.map((count) => Math.min(count, grid.n.length < 3 ? TIMES : PLACES)),
  };
  const points = Array.from(
    { length: cellCount(coarse.n) },
    (_, cell) => argumentsAt(position(coarse, cell)),
  );
  const times = [testCase.tEnd, Math.min(tEnd, testCase.tEnd) / 1000];
  return points.every((at) => times.every((time) => exact(...at, time) === exact(...at, tEnd))) &&
    points.some((at) => Math.abs(exact(...at, tEnd) - testCase.initial(...at)[0]) > faint);
}

/** Reasons to distrust errors against a case's exact solution, whose values are `reference`. */
export function exactSolutionWarnings(
  testCase: Case,
  model: Model,
  grid: Grid,
  tEnd: number,
  reference: Float64Array,
): string[] {
  const exact = testCase.exact!.bind(testCase), [low, high] = extent(reference);
  const faint = FAINT * (high - low || Math.abs(high));
  try {
    if (tEnd !== testCase.tEnd && ignoresTime(testCase, exact, grid, tEnd, faint)) {
      return [`the exact solution does not depend on t, so it holds only at t = ${testCase.tEnd}`];
    }
    return wavesAtOutflow(testCase, exact, model, grid, tEnd, faint);
  } catch {
    // A case need not be defined at other times than the final one, nor on the boundary itself.
    return [];
  }
}
