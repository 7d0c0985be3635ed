// The part of a 2D field that a figure shows, at a size that can be drawn.
import type { Point } from "../drawing/shapes.ts";

/** Several cells to each pixel of a figure. */
const MAX_CELLS = 1024 ** 2;

export interface Patch {
  /** x fastest; NaN where there is no value, as in a solid cell. */
  readonly values: Float64Array;
  readonly n: readonly number[];
  readonly domain: readonly Point[];
  /** How many cells of the run, along each axis, a value is the mean of. */
  readonly block: readonly number[];
}

/** Means over blocks of `patch`'s cells in `ranges`, about `cells` of them at most. */
function averaged(patch: Patch, ranges: readonly Point[], cells: number): Patch {
  const sizes = ranges.map(([first, end]) => end - first), n = [...sizes], block = [1, 1];
  while (n[0] * n[1] > cells) {
    const axis = n[0] >= n[1] ? 0 : 1;
    n[axis] = Math.ceil(sizes[axis] / ++block[axis]);
  }
  // Where blocks do not divide an axis, some are a cell short.
  const start = (axis: number, k: number) =>
    ranges[axis][0] + Math.round(k * sizes[axis] / n[axis]);
  const values = new Float64Array(n[0] * n[1]).map((_, k) => {
    const column = k % n[0], row = Math.floor(k / n[0]);
    const i0 = start(0, column),
      i1 = start(0, column + 1),
      j0 = start(1, row),
      j1 = start(1, row + 1);
    let sum = 0, count = 0;
    for (let j = j0; j < j1; j++) {
      for (let i = i0; i < i1; i++) {
        const value = patch.values[j * patch.n[0] + i];
        if (Number.isNaN(value)) continue;
        sum += value;
        count++;
      }
    }
    return sum / count;
  });
  const domain = patch.domain.map(([low, high], axis): Point => {
    const step = (high - low) / patch.n[axis];
    return [low + ranges[axis][0] * step, low + ranges[axis][1] * step];
  });
  return { values, n, domain, block: block.map((size, axis) => size * patch.block[axis]) };
}

/** The cells in `window`, and two more on each side. */
export function patchOf(
  field: Omit<Patch, "block">,
  window: readonly Point[],
  cells = MAX_CELLS,
): Patch {
  const ranges = window.map(([from, to], axis): Point => {
    const [low, high] = field.domain[axis], n = field.n[axis];
    const cell = (at: number, more: number) =>
      Math.min(n, Math.max(0, Math.round((at - low) / (high - low) * n) + more));
    return [cell(from, -2), cell(to, 2)];
  });
  return averaged({ ...field, block: [1, 1] }, ranges, cells);
}

/** The least and greatest finite value of the cells that reach into `window`. */
export function rangeWithin(patches: readonly Patch[], window: readonly Point[]): Point {
  let low = Infinity, high = -Infinity;
  for (const { values, n, domain } of patches) {
    const [[i0, i1], [j0, j1]] = window.map(([from, to], axis) => {
      const [start, end] = domain[axis],
        cell = (at: number) => (at - start) / (end - start) * n[axis];
      return [Math.max(0, Math.floor(cell(from) + 1e-9)), Math.min(n[axis], cell(to) - 1e-9)];
    });
    for (let j = j0; j < j1; j++) {
      for (let i = i0; i < i1; i++) {
        const value = values[j * n[0] + i];
        if (!Number.isFinite(value)) continue;
        low = Math.min(low, value);
        high = Math.max(high, value);
      }
    }
  }
  return low <= high ? [low, high] : [0, 0];
}

export const coarser = (patch: Patch): Patch =>
  averaged(
    patch,
    patch.n.map((n) => [0, n]),
    Math.ceil(patch.n[0] / 2) * Math.ceil(patch.n[1] / 2),
  );

/** A cell with no value takes a neighbour's, so that no contour or pale fringe runs along an obstacle. */
export const extended = ({ values, n: [width] }: Patch): number[] =>
  Array.from(values, (value, k) => {
    if (!Number.isNaN(value)) return value;
    const beside = [
      k % width > 0 ? k - 1 : -1,
      (k + 1) % width > 0 ? k + 1 : -1,
      k - width,
      k + width,
    ];
    return beside.map((cell) => values[cell]).find(Number.isFinite) ?? NaN;
  });
