// Draws panels with Observable Plot, and joins them into SVG files that stand on their own.
import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { Markup, markup, withoutControls } from "../markup.ts";
import { type Axis, layOut } from "./axes.ts";
import type { Style } from "./styles.ts";

const WIDTH = 440;
const FONT_SIZE = 13;
const FONT = "Helvetica, Arial, 'Liberation Sans', sans-serif";
const CHARACTER_WIDTH = 0.55 * FONT_SIZE;
const LINE_HEIGHT = 18;

export type Point = readonly [number, number];

export interface Panel {
  readonly svg: Markup;
  readonly width: number;
  readonly height: number;
}

export interface Figure extends Panel {
  /** Safe as a file name. */
  readonly name: string;
  readonly caption: string;
}

export const { document } = parseHTML("<html></html>") as unknown as {
  document: NonNullable<Plot.PlotOptions["document"]>;
};

function draw(width: number, height: number, options: Plot.PlotOptions): Panel {
  const root = Plot.plot({ ...options, document, width, height, figure: false });
  root.querySelector("style")?.remove();
  // A hundredth of a pixel cannot be seen, and Plot writes many more digits.
  const text = root.innerHTML.replace(
    / (d|transform)="[^"]*"/g,
    (attribute: string) => attribute.replace(/(\.\d\d)\d+/g, "$1"),
  );
  return { svg: new Markup(text), width, height };
}

/** A framed panel. `inner` is the size inside the frame. */
export function chart(
  x: Axis,
  y: Axis,
  marks: Plot.Markish[],
  inner: Point = [WIDTH - 88, 230],
): Panel {
  const across = layOut(x, inner[0]), up = layOut(y, 1.4 * inner[1]);
  const marginLeft = inner[0] === WIDTH - 88 ? 72 : 52,
    margins = { marginLeft, marginRight: 16, marginTop: 8, marginBottom: 42 };
  return draw(inner[0] + marginLeft + 16, inner[1] + 50, {
    ...margins,
    x: across.scale,
    y: up.scale,
    marks: [
      Plot.axisX(across.ticks),
      Plot.axisY(up.ticks),
      ...marks,
      Plot.frame(),
      Plot.text([withoutControls(across.label)], { frameAnchor: "bottom", dy: 38 }),
      Plot.text([withoutControls(up.label)], {
        frameAnchor: "left",
        textAnchor: "middle",
        rotate: -90,
        dx: 9 - marginLeft,
      }),
    ],
  });
}

export const lineMark = (
  points: readonly Point[],
  { colour, dashes }: Style,
  strokeWidth = 1.3,
): Plot.Markish =>
  Plot.line(points, {
    stroke: colour,
    strokeDasharray: dashes,
    strokeWidth,
    strokeLinecap: "butt",
    clip: true,
  });

export const dotMark = (
  points: readonly Point[],
  { colour, symbol }: Style,
  options: Plot.DotOptions = {},
): Plot.Markish =>
  symbol &&
  Plot.dot(points, {
    stroke: colour,
    symbol,
    r: 3,
    strokeWidth: 1.2,
    fill: "none",
    clip: true,
    ...options,
  });

/**
 * A line with about a dozen markers. Lines with different `stagger` put theirs at different places.
 */
export function seriesMarks(
  points: readonly Point[],
  style: Style,
  stagger = 0,
  everyPoint = false,
): Plot.Markish[] {
  const step = everyPoint ? 1 : Math.ceil(points.length / 12);
  return [
    lineMark(points, style),
    dotMark(points.filter((_, k) => k % step === Math.floor(step * (stagger * 0.38 % 1))), style),
  ];
}

const fitted = (text: string, width: number) => {
  const room = Math.floor(width / CHARACTER_WIDTH), plain = withoutControls(text);
  return plain.length <= room
    ? plain
    : `${plain.slice(0, room / 2 - 1)}…${plain.slice(1 - room / 2)}`;
};

const PIXELS = {
  x: { type: "identity", axis: null },
  y: { type: "identity", axis: null },
  margin: 0,
} as const;

export function title(text: string, width = WIDTH): Panel {
  const marks = [
    Plot.text([[width / 2 + 18, 12]], { text: [fitted(text, width - 44)], fontWeight: "bold" }),
  ];
  return draw(width, 22, { ...PIXELS, marks });
}

export function legend(styles: readonly Style[], width = WIDTH): Panel {
  const marks: Plot.Markish[] = [], start = 16;
  let x = start, y = LINE_HEIGHT / 2;
  for (const style of styles) {
    const label = fitted(style.label, width - 60), length = 42 + label.length * CHARACTER_WIDTH;
    if (x > start && x + length > width + 10) [x, y] = [start, y + LINE_HEIGHT];
    marks.push(
      lineMark([[x, y], [x + 26, y]], style),
      dotMark([[x + 13, y]], style),
      Plot.text([[x + 30, y]], { text: [label], textAnchor: "start" }),
    );
    x += length;
  }
  return draw(width, y + LINE_HEIGHT / 2, { ...PIXELS, marks });
}

/** Lays out rows of panels as one SVG document. */
export function figure(name: string, caption: string, ...rows: (Panel | Panel[])[]): Figure {
  let width = 0, height = 0;
  const placed = rows.map((row) => {
    let x = 0;
    const groups = [row].flat().map((panel) =>
      markup`<g transform="translate(${
        (x += panel.width) - panel.width
      },${height})">${panel.svg}</g>`
    );
    width = Math.max(width, x);
    height += Math.max(...[row].flat().map((panel) => panel.height));
    return groups;
  });
  const svg =
    markup`<svg xmlns="http://www.w3.org/2000/svg" role="img" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="${FONT}" font-size="${FONT_SIZE}" text-anchor="middle" color="#000" fill="#000"><title>${caption}</title><rect width="${width}" height="${height}" fill="#fff"/>${placed}</svg>`;
  return { name, caption, svg, width, height };
}
