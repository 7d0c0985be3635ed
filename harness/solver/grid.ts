/** A uniform grid of cell centres in one or two dimensions. */
export interface Grid {
  readonly n: readonly number[];
  readonly domain: readonly (readonly [number, number])[];
}

export const cellCount = (n: readonly number[]): number => n.reduce((cells, k) => cells * k, 1);

export const spacing = ({ n, domain }: Grid, axis: number): number =>
  (domain[axis][1] - domain[axis][0]) / n[axis];

/** The centre of cell `index` along an axis; indices outside the grid give ghost points. */
export const coordinate = (grid: Grid, axis: number, index: number): number =>
  grid.domain[axis][0] + (index + 0.5) * spacing(grid, axis);

/** [x] or [x, y] of a cell, counted with x fastest. */
export function position(grid: Grid, cell: number): number[] {
  const x = coordinate(grid, 0, cell % grid.n[0]);
  return grid.n.length === 1 ? [x] : [x, coordinate(grid, 1, Math.floor(cell / grid.n[0]))];
}
