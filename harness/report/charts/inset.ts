// A magnified window of a panel, put where it hides no curve.
import { type Box, boxBetween, rectangle, type Shape, WHITE } from "../drawing/shapes.ts";
import { type Axis, type Range, shareAlong, valueAlong } from "./axes.ts";
import { type Curve, curveShapes } from "./curve_shapes.ts";
import { type Frame, framed, frameOf } from "./frame.ts";

/** The panel is searched as a board of this many squares each way. */
const SQUARES = 48;

/** In squares, from the most wanted: an inset's width and height. */
const SIZES = [[22, 24], [18, 26], [24, 19], [19, 20], [16, 22]];

/** How much of its length an axis may gain to make room, in the order tried. */
const GROWTHS = [0, 0.12, 0.25, 0.45, 0.7, 1, 1.5];

const GUIDE = { stroke: "#666666", width: 0.4 };

export interface Inset {
  readonly x: Axis;
  readonly y: Axis;
  /** In shares of the panel, from its bottom left corner. */
  readonly place: Box;
}

/** For each column of squares, whether each of them holds a curve or the window. */
function occupied(curves: readonly Curve[], x: Axis, y: Axis, window: readonly Range[]) {
  const board = Array.from({ length: SQUARES }, () => new Uint8Array(SQUARES));
  const [column, row] = [x, y].map(shareAlong).map((share) => (value: number) =>
    Math.max(0, Math.min(SQUARES - 1, Math.floor(SQUARES * share(value))))
  );
  const fill = (xs: readonly number[], ys: readonly number[]) => {
    const [i0, i1] = xs.map(column), [j0, j1] = ys.map(row);
    for (let i = Math.min(i0, i1); i <= Math.max(i0, i1); i++) {
      board[i].fill(1, Math.min(j0, j1), Math.max(j0, j1) + 1);
    }
  };
  for (const { points } of curves) {
    points.forEach((to, k) => {
      const from = points[Math.max(0, k - 1)];
      if (to[0] >= x.domain[0] && from[0] <= x.domain[1]) fill([from[0], to[0]], [from[1], to[1]]);
    });
  }
  fill(window[0], window[1]);
  return board;
}

/** The free place of a size that is nearest to a column. It keeps a square's distance from all. */
function freePlace(board: Uint8Array[], [width, height]: number[], near: number): Box | undefined {
  let best: Box | undefined, least = Infinity;
  for (let x = 1; x + width < SQUARES; x++) {
    for (let y = SQUARES - height - 1; y >= 1; y--) {
      const distance = Math.abs(x + width / 2 - near);
      const isFree = () =>
        board.slice(x - 1, x + width + 1)
          .every((column) => !column.subarray(y - 1, y + height + 1).includes(1));
      if (distance < least && isFree()) [best, least] = [{ x, y, width, height }, distance];
    }
  }
  return best;
}

/** Finds room for an inset of `window`. Unless y is `fixed`, it is lengthened if there is none. */
export function placeInset(
  curves: readonly Curve[],
  x: Axis,
  y: Axis,
  window: readonly Range[],
  fixed: boolean,
): { y: Axis; inset: Inset } {
  const near = SQUARES * shareAlong(x)((window[0][0] + window[0][1]) / 2);
  const result = (axis: Axis, { x: i, y: j, width, height }: Box) => ({
    y: axis,
    inset: {
      x: { ...x, domain: window[0] },
      y: { ...y, domain: window[1] },
      place: { x: i / SQUARES, y: j / SQUARES, width: width / SQUARES, height: height / SQUARES },
    },
  });
  for (const growth of fixed ? [0] : GROWTHS) {
    for (const [from, to] of [[0, 1 + growth], [-growth, 1]]) {
      const axis: Axis = { ...y, domain: [valueAlong(y, from), valueAlong(y, to)] };
      const board = occupied(curves, x, axis, window);
      for (const size of fixed ? [...SIZES, [14, 14], [11, 11]] : SIZES) {
        const place = freePlace(board, size, near);
        if (place) return result(axis, place);
      }
    }
  }
  return result(y, { x: SQUARES - 17, y: SQUARES - 17, width: 16, height: 16 });
}

/** The window's outline, a line from it to the inset, and the inset. */
export function insetShapes(
  { x, y, place }: Inset,
  curves: readonly Curve[],
  frame: Frame,
): Shape[] {
  const outer = frame.box;
  const box = {
    x: outer.x + place.x * outer.width,
    y: outer.y + (1 - place.y - place.height) * outer.height,
    width: place.width * outer.width,
    height: place.height * outer.height,
  };
  const window = boxBetween(
    frame.at([x.domain[0], y.domain[0]]),
    frame.at([x.domain[1], y.domain[1]]),
  );
  const nearest = (on: Box, to: Box) => [
    Math.max(on.x, Math.min(on.x + on.width, to.x + to.width / 2)),
    Math.max(on.y, Math.min(on.y + on.height, to.y + to.height / 2)),
  ];
  return [
    rectangle(window, GUIDE),
    { kind: "lines", lines: [[...nearest(window, box), ...nearest(box, window)]], ...GUIDE },
    rectangle(box, { fill: WHITE }),
    ...framed(box, curveShapes(curves, frameOf(box, x, y), x.domain)),
  ];
}
