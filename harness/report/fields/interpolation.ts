import { type Grid, position, spacing } from "../../solver/grid.ts";
import type { Point } from "../drawing/shapes.ts";

/**
 * Linear between cell centres along each axis, and constant in the outer half cell. Cells with no
 * value are passed over, and a point that lies in one has none.
 */
export function valueAt(values: Float64Array, grid: Grid, at: readonly number[]): number {
  let corners = [{ cell: 0, weight: 1 }], stride = 1;
  grid.n.forEach((count, axis) => {
    const place = (at[axis] - grid.domain[axis][0]) / spacing(grid, axis) - 0.5;
    const held = Math.max(0, Math.min(count - 1, place)), first = Math.floor(held);
    corners = corners.flatMap(({ cell, weight }) => [
      { cell: cell + first * stride, weight: weight * (first + 1 - held) },
      { cell: cell + (first + 1) * stride, weight: weight * (held - first) },
    ]).filter(({ weight }) => weight > 0);
    stride *= count;
  });
  const known = corners.filter(({ cell }) => !Number.isNaN(values[cell]));
  const heaviest = (list: typeof corners) => Math.max(...list.map(({ weight }) => weight));
  if (heaviest(known) < heaviest(corners) - 1e-9) return NaN;
  return known.reduce((sum, { cell, weight }) => sum + weight * values[cell], 0) /
    known.reduce((sum, { weight }) => sum + weight, 0);
}

/** A field at the cell centres of another grid. */
export function onGrid(values: Float64Array, from: Grid, to: Grid): Float64Array {
  if (from.n.join() === to.n.join()) return values;
  return new Float64Array(to.n.reduce((a, b) => a * b))
    .map((_, cell) => valueAt(values, from, position(to, cell)));
}

/** The two ends of a line. */
export type Ends = readonly (readonly number[])[];

/** A cut is drawn against x, y or z if it runs along that axis, and else against its own length. */
export function abscissaOf([from, to]: Ends): { label: string; ends: Point } {
  const steps = from.map((start, axis) => to[axis] - start), axis = steps.findIndex(Boolean);
  return axis !== steps.findLastIndex(Boolean)
    ? { label: "distance along the line", ends: [0, Math.hypot(...steps)] }
    : { label: "xyz"[axis], ends: [from[axis], to[axis]] };
}

/** A field along a line, where that passes the cell centres of the axis that it follows most. */
export function cutAlong(values: Float64Array, grid: Grid, line: Ends): Point[] {
  const [from, to] = line, { ends } = abscissaOf(line);
  const cells = (axis: number) => Math.abs(to[axis] - from[axis]) / spacing(grid, axis);
  const axis = grid.n.reduce((most, _, other) => cells(other) > cells(most) ? other : most, 0);
  const centre = (k: number) => grid.domain[axis][0] + (k + 0.5) * spacing(grid, axis);
  return Array.from(
    { length: grid.n[axis] },
    (_, k) => (centre(k) - from[axis]) / (to[axis] - from[axis]),
  )
    .filter((share) => share >= 0 && share <= 1)
    .map((share): Point => [
      ends[0] + share * (ends[1] - ends[0]),
      valueAt(values, grid, from.map((start, a) => start + share * (to[a] - start))),
    ]).sort((a, b) => a[0] - b[0]);
}
