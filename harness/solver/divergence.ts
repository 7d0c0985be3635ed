import type { Line } from "../../equations/equation.ts";
import { BoundaryStates } from "./boundary_states.ts";
import type { Failure } from "./failure.ts";
import { cellCount, position } from "./grid.ts";
import { BOUNDARY_LOOKS } from "./inflow_limit.ts";
import { columnsOf, createLine } from "./lines.ts";
import type { Problem } from "./problem.ts";
import type { Snapshot } from "./simulation.ts";

/** The solution of a scalar law never leaves the range of its data; Gibbs' overshoot is a tenth. */
const SCALAR_GROWTH = 10;

/** A system may gather all of a quantity in one cell. This is the margin beyond that. */
const SYSTEM_GROWTH = 1000;

const largest = (values: Float64Array) =>
  values.reduce((size, value) => Math.max(size, Math.abs(value)), 0);

/**
 * The size of some states. In a system, flux over speed counts too: it has the units of its
 * variable, and so gives a size to one that starts at zero.
 */
function sizeOf({ model, grid }: Problem, points: Line, count: number): number {
  const sizes = points.map((values) => largest(values.subarray(0, count)));
  if (points.length === 1) return sizes[0];
  const [speed, ...flux] = createLine(1 + points.length, count);
  for (let axis = 0; axis < grid.n.length; axis++) {
    model.flux(points, count, axis, flux);
    model.waveSpeed(points, count, axis, speed);
    const fastest = largest(speed);
    if (fastest > 0) sizes.push(...flux.map((values) => largest(values) / fastest));
  }
  return Math.max(...sizes);
}

/** Finds a finished run that has grown as no solution of its data can. */
export function divergenceOf(
  problem: Problem,
  initial: () => Float64Array,
  { state, steps, time }: Snapshot,
): Failure | undefined {
  // A source may make a solution grow by any amount.
  if (problem.source) return undefined;
  const { model: { variables }, grid } = problem, m = variables.length, cells = cellCount(grid.n);
  const growth = m === 1 ? SCALAR_GROWTH : SYSTEM_GROWTH * cells, reached = largest(state);
  const start = initial();
  let size = largest(start);
  if (reached <= growth * size) return undefined;

  size = sizeOf(problem, columnsOf(start, m), cells);
  const boundaries = new BoundaryStates(problem), looks = Math.max(BOUNDARY_LOOKS, 12 * steps);
  for (let k = 0; boundaries.exist && k <= looks && reached > growth * size; k++) {
    const { points, count } = boundaries.at(time * k / looks);
    size = Math.max(size, sizeOf(problem, points, count));
  }
  if (reached <= growth * size) return undefined;
  const at = state.findIndex((value) => Math.abs(value) === reached);
  return {
    step: steps,
    time,
    position: position(grid, Math.floor(at / m)),
    quantity: variables[at % m],
    reason: `diverged to ${reached.toExponential(1)} from data of size ${size.toExponential(1)}`,
  };
}
