/** A uniform grid of cell centres in one to three dimensions. */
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

/** How many cells lie between neighbours along x, y and z. */
export const stridesOf = ([nx, ny = 1]: readonly number[]): number[] => [1, nx, nx * ny];

/** The coordinates of a cell, counted with x fastest. */
export function position(grid: Grid, cell: number): number[] {
  const strides = stridesOf(grid.n);
  return grid.n.map((n, axis) => coordinate(grid, axis, Math.floor(cell / strides[axis]) % n));
}
