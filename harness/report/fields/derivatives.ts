import { type Grid, spacing } from "../../solver/grid.ts";

/**
 * Central differences along an axis. Beside an edge or a cell with no value they are one-sided, of
 * second order where there is room.
 */
export function derivative(values: Float64Array, grid: Grid, axis: number): Float64Array {
  const count = grid.n[axis], step = spacing(grid, axis);
  const stride = grid.n.slice(0, axis).reduce((a, b) => a * b, 1);
  return values.map((value, cell) => {
    if (Number.isNaN(value)) return NaN;
    const index = Math.floor(cell / stride) % count;
    const at = (k: number) => index + k >= 0 && index + k < count ? values[cell + k * stride] : NaN;
    const central = (at(1) - at(-1)) / (2 * step);
    if (!Number.isNaN(central)) return central;
    const side = Number.isNaN(at(1)) ? -1 : 1, near = at(side) - value, far = at(2 * side) - value;
    return side * (Number.isNaN(far) ? near : 2 * near - far / 2) / step;
  });
}

export function gradientSize(values: Float64Array, grid: Grid): Float64Array {
  const parts = grid.n.map((_, axis) => derivative(values, grid, axis));
  return values.map((_, cell) => Math.sqrt(parts.reduce((sum, part) => sum + part[cell] ** 2, 0)));
}
