// The grid cut into boxes that are worked on independently. No result depends on the cut.
import { TILE } from "../method/layout.ts";
import { cellsOf } from "../obstacles.ts";
import type { Boundary, Problem } from "../problem.ts";

/** Several workers get smaller tiles, until each has this many, so that they finish together. */
const TILES_PER_WORKER = 8;

/** The smaller a tile, the greater the share of its points that its neighbours read too. */
const SMALLER_TILES = [[128, 32, 16], [128, 16, 16]];

/** Where a piece of a grid line ends. Across a periodic side, the face lies outside the grid. */
export interface End {
  readonly face: number;
  readonly rule: Boundary;
}

/** Indices are given for three axes, whatever the grid has. */
export interface Tile {
  readonly from: readonly number[];
  readonly to: readonly number[];
  readonly solid: boolean;
  /** For each axis, the ends of the piece of fluid that the tile's lines belong to. */
  readonly ends: readonly (readonly [End, End])[];
}

type Layout = Pick<Problem, "grid" | "boundaries" | "obstacles">;

/** The faces at which an axis is cut: at the sides of obstacles, and evenly between them. */
function cutsOf(n: number, size: number, sides: number[]): number[] {
  const fixed = [...new Set([0, ...sides, n])].sort((a, b) => a - b);
  return fixed.flatMap((from, k) => {
    const cells = fixed[k + 1] - from, parts = Math.ceil(cells / size);
    // Whole vectors, where that is possible.
    const part = Math.min(size, 8 * Math.ceil(cells / parts / 8));
    return k + 1 === fixed.length
      ? [n]
      : Array.from({ length: Math.ceil(cells / part) }, (_, j) => from + j * part);
  });
}

function endsOf({ grid, boundaries }: Layout, boxes: number[][][], from: number[], axis: number) {
  const n = grid.n[axis], [low, high] = boundaries[axis], periodic = low === "periodic";
  const ends = [
    { face: periodic ? -Infinity : 0, rule: low },
    { face: periodic ? Infinity : n, rule: high },
  ] as [End, End];
  for (const box of boxes) {
    if (box.some(([a, b], d) => d !== axis && (from[d] < a || from[d] >= b))) continue;
    for (const shift of periodic ? [-n, 0, n] : [0]) {
      const [a, b] = box[axis].map((face) => face + shift);
      if (b <= from[axis] && b > ends[0].face) ends[0] = { face: b, rule: "wall" };
      if (a > from[axis] && a < ends[1].face) ends[1] = { face: a, rule: "wall" };
    }
  }
  return ends;
}

function cut(layout: Layout, sizes: readonly number[]): Tile[] {
  const { grid, obstacles = [] } = layout, tiles: Tile[] = [];
  const boxes = obstacles.map((obstacle) => cellsOf(grid, obstacle))
    .filter((box) => box.every(([a, b]) => a < b));
  const [x, y, z] = sizes.map((size, axis) =>
    cutsOf(grid.n[axis] ?? 1, size, boxes.flatMap((box) => box[axis] ?? []))
  );
  for (let k = 1; k < z.length; k++) {
    for (let j = 1; j < y.length; j++) {
      for (let i = 1; i < x.length; i++) {
        const from = [x[i - 1], y[j - 1], z[k - 1]];
        tiles.push({
          from,
          to: [x[i], y[j], z[k]],
          solid: boxes.some((box) => box.every(([a, b], d) => a <= from[d] && from[d] < b)),
          ends: grid.n.map((_, axis) => endsOf(layout, boxes, from, axis)),
        });
      }
    }
  }
  return tiles;
}

/** In the order of their first cells. */
export function tilesOf(layout: Layout, workers: number): Tile[] {
  let tiles = cut(layout, TILE);
  for (const sizes of SMALLER_TILES) {
    if (workers > 1 && tiles.length < TILES_PER_WORKER * workers) tiles = cut(layout, sizes);
  }
  return tiles;
}
