import { cellCount, type Grid, spacing } from "./grid.ts";

/** A solid box: an interval for each axis, whose ends lie on cell faces. */
export type Obstacle = readonly (readonly [number, number])[];

/** For each axis, the first cell of an obstacle and the one after its last. */
export const cellsOf = (grid: Grid, obstacle: Obstacle): number[][] =>
  obstacle.map((ends, axis) =>
    ends.map((end) => {
      const face = Math.round((end - grid.domain[axis][0]) / spacing(grid, axis));
      return Math.min(Math.max(face, 0), grid.n[axis]);
    })
  );

/** 1 for each cell inside an obstacle, x fastest; undefined if there are no obstacles. */
export function solidCells(
  grid: Grid,
  obstacles: readonly Obstacle[] = [],
): Uint8Array | undefined {
  if (obstacles.length === 0) return undefined;
  const solid = new Uint8Array(cellCount(grid.n)), [nx, ny = 1] = grid.n;
  for (const obstacle of obstacles) {
    const [x, y = [0, 1], z = [0, 1]] = cellsOf(grid, obstacle);
    for (let k = z[0]; k < z[1]; k++) {
      for (let j = y[0]; j < y[1]; j++) {
        solid.fill(1, (k * ny + j) * nx + x[0], (k * ny + j) * nx + x[1]);
      }
    }
  }
  return solid;
}
