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

/** A position as a case's functions take it: x and y, which is 0 in 1D, and in 3D z. */
export const argumentsAt = (
  [x, y = 0, ...z]: readonly number[],
): [number, number, ...number[]] => [x, y, ...z];

/** Centres of the first cells along `axis`, evenly spread: at most `most` along each other axis. */
export function spreadOver(grid: Grid, axis: number, most: number): number[][] {
  return grid.n.reduce((places, n, d) => {
    const count = d === axis ? 1 : Math.min(n, most);
    const index = (k: number) => d === axis ? 0 : Math.floor((k + 0.5) * n / count);
    const centres = Array.from({ length: count }, (_, k) => coordinate(grid, d, index(k)));
    return places.flatMap((place) => centres.map((centre) => [...place, centre]));
  }, [[]] as number[][]);
}
