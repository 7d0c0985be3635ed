import type { Shape } from "../drawing/shapes.ts";
import { LINE_SPACING, textWidth, TICK_SIZE, wrapped } from "../drawing/text.ts";
import { lineShapes, markerShapes, type Style } from "./marks.ts";

const SAMPLE = 20, INDENT = SAMPLE + 3, GAP = 9, LINE = LINE_SPACING * TICK_SIZE + 1;

/** Above the panels, so that it hides no data: in as few rows as `room` allows, columns aligned. */
export function legend(
  styles: readonly Style[],
  room: number,
): { shapes: Shape[]; height: number } {
  const entries = styles.map((style) => {
    const lines = wrapped(style.label, TICK_SIZE, room - INDENT - 4);
    return { style, lines, width: INDENT + Math.max(...lines.map((l) => textWidth(l, TICK_SIZE))) };
  });
  const widthsOf = (columns: number) =>
    Array.from(
      { length: columns },
      (_, c) =>
        entries.reduce((most, e, k) => k % columns === c ? Math.max(most, e.width) : most, 0),
    );
  const total = (widths: number[]) => widths.reduce((sum, width) => sum + width + GAP, -GAP);
  let most = Math.min(entries.length, 12);
  while (most > 1 && total(widthsOf(most)) > room - 4) most--;
  const even = Math.ceil(entries.length / Math.ceil(entries.length / most));
  const columns = total(widthsOf(even)) <= room - 4 ? even : most, widths = widthsOf(columns);

  const shapes: Shape[] = [];
  let height = 0;
  for (let first = 0; first < entries.length; first += columns) {
    const row = entries.slice(first, first + columns), y = height + LINE / 2 + 1;
    let x = (room - total(widths)) / 2;
    row.forEach(({ style, lines }, c) => {
      shapes.push(
        ...lineShapes([[x, y], [x + SAMPLE, y]], style),
        ...markerShapes([[x + SAMPLE / 2, y]], style),
        ...lines.map((text, k): Shape => ({
          kind: "text",
          text,
          at: [x + INDENT, y + 0.35 * TICK_SIZE + k * LINE],
          size: TICK_SIZE,
          anchor: "start",
        })),
      );
      x += widths[c] + GAP;
    });
    height += LINE * Math.max(...row.map(({ lines }) => lines.length));
  }
  return { shapes, height: height && height + 2 };
}
