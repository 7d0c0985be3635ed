// The frame of a panel, with its ticks and labels, and the room that they take.
import { BLACK, type Box, type Point, rectangle, type Shape } from "../drawing/shapes.ts";
import { LABEL_SIZE, LINE_SPACING, textWidth, TICK_SIZE, wrapped } from "../drawing/text.ts";
import { type Axis, markingOf, shareAlong } from "./axes.ts";

const TICK = 2.5, TICK_GAP = TICK + 1.5;
export const LABEL_LINE = LINE_SPACING * LABEL_SIZE;
export const FRAME_PAINT = { stroke: BLACK, width: 0.5 };

/** So far outside a frame that a line's direction is right, and near enough for any viewer. */
const FARTHEST = 50;

/** Where a panel's data go. */
export interface Frame {
  readonly box: Box;
  /** The place of a point of the data; NaN where a logarithmic axis has none. */
  at(point: Point): Point;
}

export function frameOf(box: Box, x: Axis, y: Axis): Frame {
  const across = shareAlong(x), up = shareAlong(y);
  const near = (share: number) => Math.max(-FARTHEST, Math.min(FARTHEST, share));
  return {
    box,
    at: (point) => [
      box.x + box.width * near(across(point[0])),
      box.y + box.height * (1 - near(up(point[1]))),
    ],
  };
}

export type Side = "bottom" | "left" | "right";

/** An axis along one side of a frame. */
export interface AxisLayout {
  /** How far it reaches out from the frame. */
  readonly depth: number;
  /** How far its texts reach past each end of the frame. */
  readonly overhang: Point;
  draw(box: Box): Shape[];
}

/** Without `texts` it has ticks alone, as where a neighbouring panel shows the same axis. */
export function layOutAxis(axis: Axis, side: Side, length: number, texts = true): AxisLayout {
  const level = side === "bottom", share = shareAlong(axis);
  const marking = markingOf(axis, Math.min(6, length / (level ? 38 : 24)));
  const all = marking.values.map((value, k) => {
    const text = marking.texts[k], width = textWidth(text, TICK_SIZE);
    return { text, width, along: length * share(value), half: level ? width / 2 : 0.6 * TICK_SIZE };
  });
  const crowded = (ticks: typeof all) =>
    ticks.some((tick, k) =>
      k > 0 && tick.along - ticks[k - 1].along < tick.half + ticks[k - 1].half + (level ? 4 : 0)
    );
  let named = texts ? all : [];
  for (let step = 2; crowded(named); step++) named = all.filter((_, k) => k % step === 0);

  const lines = texts ? wrapped(marking.label, LABEL_SIZE, length + 4) : [];
  const tickDepth = named.length === 0
    ? TICK
    : TICK_GAP + (level ? TICK_SIZE + 2 : Math.max(...named.map(({ width }) => width)) + 2.5);
  const point = ({ x, y, width, height }: Box, along: number, out: number): Point =>
    level
      ? [x + along, y + height + out]
      : [side === "left" ? x - out : x + width + out, y + height - along];
  return {
    depth: tickDepth + LABEL_LINE * lines.length,
    overhang: [
      Math.max(0, ...named.map(({ along, half }) => half - along)),
      Math.max(0, ...named.map(({ along, half }) => along + half - length)),
    ],
    draw: (box) => [
      ...all.length === 0 ? [] : [{
        kind: "lines" as const,
        lines: all.map(({ along }) => [...point(box, along, 0), ...point(box, along, TICK)]),
        ...FRAME_PAINT,
      }],
      ...named.map(({ text, along }): Shape => ({
        kind: "text",
        text,
        size: TICK_SIZE,
        at: level
          ? point(box, along, TICK_GAP + TICK_SIZE - 0.5)
          : point(box, along - 0.35 * TICK_SIZE, TICK_GAP),
        anchor: level ? "middle" : side === "left" ? "end" : "start",
      })),
      ...lines.map((text, k): Shape => ({
        kind: "text",
        text,
        size: LABEL_SIZE,
        at: point(
          box,
          length / 2,
          tickDepth + LABEL_LINE * (side === "left" ? lines.length - k - 0.75 : k + 0.75),
        ),
        anchor: "middle",
        upright: !level,
      })),
    ],
  };
}

/** A frame around shapes, which are cut off at its edge. */
export const framed = (box: Box, shapes: readonly Shape[]): Shape[] => [
  { kind: "clipped", box, shapes },
  rectangle(box, FRAME_PAINT),
];
