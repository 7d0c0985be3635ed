// Lays out panels in a grid, with a legend and a colour bar, at a size in millimetres.
import { InputError } from "../../io/input_error.ts";
import { FIGURE_WIDTHS, type FigureSize } from "../../planning/presentation.ts";
import { type Box, type Drawing, POINTS_PER_MM, type Shape } from "../drawing/shapes.ts";
import { LABEL_SIZE, wrapped } from "../drawing/text.ts";
import type { Axis } from "./axes.ts";
import { type Frame, framed, frameOf, LABEL_LINE, layOutAxis } from "./frame.ts";
import { legend } from "./legend.ts";
import type { Style } from "./marks.ts";

/** In points. */
const MARGIN = 1.5, GAP = 5, BAR_WIDTH = 7, BAR_GAP = 6, LEAST_FRAME = 18;
const LONGEST_BAR = 170, TALLEST_FRAME = 420;

export interface Figure {
  /** Safe as a file name. */
  readonly name: string;
  readonly caption: string;
  readonly drawing: Drawing;
  /** The data of its curves. */
  readonly csv?: string;
}

/** What any figure may say of itself. */
export interface Outline {
  readonly name: string;
  readonly caption: string;
  /** Default: one column. */
  readonly size?: FigureSize;
  /** Panels in a row. Default: all. */
  readonly columns?: number;
  /** Whether titles start with (a), (b), … */
  readonly lettered?: boolean;
}

export interface Panel {
  readonly title?: string;
  /** The height of the frame over its width, unless the figure has a height of its own. */
  readonly shape: number;
  /** The shape holds even then. */
  readonly rigid?: boolean;
  readonly x: Axis;
  readonly y: Axis;
  draw(frame: Frame): Shape[];
}

export interface ColourBar {
  readonly axis: Axis;
  draw(box: Box): Shape[];
}

export function sizeInPoints(size: FigureSize = "one-column"): [number, number?] {
  const [width, height] = typeof size === "object" ? size : [size];
  const mm = typeof width === "string" ? FIGURE_WIDTHS[width] : width;
  return [mm * POINTS_PER_MM, height && height * POINTS_PER_MM];
}

const most = (numbers: number[]) => numbers.reduce((a, b) => Math.max(a, b), 0);
const sum = (numbers: number[]) => numbers.reduce((a, b) => a + b, 0);
const same = (a: Axis, b?: Axis) => JSON.stringify(a) === JSON.stringify(b);
const letter = (k: number) => k < 26 ? String.fromCharCode(97 + k) : k + 1;

/** The room that texts take around frames of a given size. */
function marginsFor(
  { columns, lettered }: Outline & { columns: number },
  panels: readonly Panel[],
  [width, height]: readonly number[],
) {
  const cells = panels.map((panel, k) => {
    const row = Math.floor(k / columns), column = k % columns;
    const title = `${lettered ? `(${letter(k)}) ` : ""}${panel.title ?? ""}`;
    return {
      panel,
      row,
      column,
      title: wrapped(title, LABEL_SIZE, width),
      // Neighbours with one axis between them show its texts once.
      x: layOutAxis(panel.x, "bottom", width, !same(panel.x, panels[k + columns]?.x)),
      y: layOutAxis(panel.y, "left", height, column === 0 || !same(panel.y, panels[k - 1].y)),
    };
  });
  type Cell = typeof cells[number];
  const along = (by: "row" | "column", room: (cell: Cell) => number) =>
    [...Map.groupBy(cells, (cell) => cell[by]).values()].map((group) => most(group.map(room)));
  return {
    cells,
    left: along(
      "column",
      ({ x, y, column }) => Math.max(y.depth + (column > 0 ? GAP : 0), x.overhang[0]),
    ),
    right: along("column", ({ x }) => x.overhang[1]),
    top: along("row", ({ title, y }) => Math.max(LABEL_LINE * title.length + 2, y.overhang[1])),
    bottom: along("row", ({ x, y }) => Math.max(x.depth, y.overhang[0])),
  };
}

const total = (before: number[], after: number[], frame: number) =>
  sum(before) + sum(after) + before.length * (frame + GAP) - GAP;

/** Where each frame of a row or a column starts. */
const starts = (first: number, before: number[], after: number[], frame: number) =>
  before.map((room, k) =>
    first + sum(before.slice(0, k)) + sum(after.slice(0, k)) + room +
    k * (frame + GAP)
  );

/** Frames of one size, as large as their texts leave room for. */
export function figureOf(
  outline: Outline,
  panels: readonly Panel[],
  { styles = [], bar }: { styles?: readonly Style[]; bar?: ColourBar } = {},
): Figure {
  const [width, fixedHeight] = sizeInPoints(outline.size), [{ shape, rigid }] = panels;
  const columns = Math.min(outline.columns ?? Infinity, panels.length);
  const rows = Math.ceil(panels.length / columns), key = legend(styles, width);

  const fit = (frame: readonly number[]) => {
    const margins = marginsFor({ ...outline, columns }, panels, frame);
    const { left, right, top, bottom } = margins;
    const span = total(top, bottom, frame[1]) - top[0] - bottom[rows - 1];
    const barLength = Math.min(span, Math.max(frame[1], LONGEST_BAR));
    const scale = bar && layOutAxis(bar.axis, "right", barLength);
    if (scale) top[0] = Math.max(top[0], scale.overhang[1]);
    const barRoom = scale ? BAR_GAP + BAR_WIDTH + scale.depth : 0;
    const across = (width - 2 * MARGIN - barRoom - total(left, right, 0)) / columns;
    const up = fixedHeight
      ? (fixedHeight - 2 * MARGIN - key.height - total(top, bottom, 0)) / rows
      : Math.min(TALLEST_FRAME, shape * across);
    const room = rigid
      ? [Math.min(across, up / shape), Math.min(up, across * shape)]
      : [across, up];
    if (!(Math.min(...room) >= LEAST_FRAME)) {
      throw new InputError(
        "Its texts leave no room for its panels. Give it a larger size, or other columns.",
      );
    }
    return { ...margins, span, barLength, scale, barRoom, room };
  };
  // The ticks depend on the frames' size, and that on the ticks. From the second round on frames
  // only shrink, so the search ends.
  let frame = fit([width / columns, Math.max(60, shape * width / columns)]).room, laid = fit(frame);
  while (laid.room.some((length, k) => length < frame[k] - 0.01)) {
    frame = laid.room.map((length, k) => Math.min(length, frame[k]));
    laid = fit(frame);
  }

  const { cells, left, right, top, bottom, span, barLength, scale, barRoom } = laid;
  const used = [total(left, right, frame[0]) + barRoom, key.height + total(top, bottom, frame[1])];
  const height = fixedHeight ?? used[1] + 2 * MARGIN;
  const xs = starts((width - used[0]) / 2, left, right, frame[0]);
  const ys = starts((height - used[1]) / 2 + key.height, top, bottom, frame[1]);
  const shapes = cells.flatMap(({ panel, row, column, title, x, y }): Shape[] => {
    const box = { x: xs[column], y: ys[row], width: frame[0], height: frame[1] };
    return [
      ...framed(box, panel.draw(frameOf(box, panel.x, panel.y))),
      ...x.draw(box),
      ...y.draw(box),
      ...title.map((text, k): Shape => ({
        kind: "text",
        text,
        at: [box.x, box.y - 4 - LABEL_LINE * (title.length - 1 - k)],
        size: LABEL_SIZE,
        anchor: "start",
      })),
    ];
  });
  if (bar && scale) {
    const x = xs[columns - 1] + frame[0] + right[columns - 1] + BAR_GAP;
    const box = { x, y: ys[0] + (span - barLength) / 2, width: BAR_WIDTH, height: barLength };
    shapes.push(...framed(box, bar.draw(box)), ...scale.draw(box));
  }
  const { name, caption } = outline;
  return { name, caption, drawing: { width, height, shapes: [...key.shapes, ...shapes] } };
}
