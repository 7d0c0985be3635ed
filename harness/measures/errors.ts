import type { Case } from "../cases/case.ts";
import { cellCount, type Grid, position } from "../solver/grid.ts";

/** Norms of the error in one variable: mean |e|, √(mean e²) and max |e|. */
export interface Errors {
  readonly l1: number;
  readonly l2: number;
  readonly linf: number;
}

export const NORMS = ["l1", "l2", "linf"] as const;

/**
 * A point this close to a jump of the exact solution takes the mean of the two sides: 1e-9 of the
 * metric unit (…, 0.001, 1, 1000, …) nearest to the domain's length, and more than round-off.
 */
function nearness([low, high]: readonly [number, number]): number {
  const unit = 3 * Math.round(Math.log10(high - low) / 3);
  return Math.max(Number(`1e${unit - 9}`), 8 * Number.EPSILON * Math.max(-low, high));
}

export function errorNorms(values: ArrayLike<number>, reference: ArrayLike<number>): Errors {
  let sum = 0, squares = 0, linf = 0;
  for (let i = 0; i < values.length; i++) linf = Math.max(linf, Math.abs(values[i] - reference[i]));
  // An unstable run can end finite and yet too large to square; in some units errors are too small.
  const scale = linf > 1e100 || 0 < linf && linf < 1e-100 ? linf : 1;
  for (let i = 0; i < values.length; i++) {
    const error = Math.abs(values[i] - reference[i]) / scale;
    sum += error;
    squares += error * error;
  }
  return { l1: sum / values.length * scale, l2: Math.sqrt(squares / values.length) * scale, linf };
}

export function extent(values: ArrayLike<number>): [number, number] {
  let low = Infinity, high = -Infinity;
  for (let i = 0; i < values.length; i++) {
    low = Math.min(low, values[i]);
    high = Math.max(high, values[i]);
  }
  return [low, high];
}

/** An exact solution at the cell centres. */
export function sampleExact(
  exact: NonNullable<Case["exact"]>,
  grid: Grid,
  time: number,
): Float64Array {
  const [nearX, nearY, nearZ] = grid.domain.map(nearness);
  const at = (cell: number, side: number) => {
    const [x, y, z] = position(grid, cell);
    // Not along the diagonal, where a jump might lie.
    if (z !== undefined) {
      return exact(x + side * nearX, y + 0.75 * side * nearY, z + 0.4 * side * nearZ, time);
    }
    return exact(x + side * nearX, y === undefined ? 0 : y + 0.75 * side * nearY, time);
  };
  const values = Float64Array.from({ length: cellCount(grid.n) }, (_, cell) => at(cell, 0));
  const [low, high] = extent(values);
  return values.map((value, cell) => {
    const before = at(cell, -1), after = at(cell, 1);
    return Math.abs(after - before) > 1e-6 * (high - low) ? (before + after) / 2 : value;
  });
}
