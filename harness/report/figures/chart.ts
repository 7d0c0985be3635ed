// Draws panels with Observable Plot, and joins them into SVG files that stand on their own.
import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { Markup, markup, withoutControls } from "../markup.ts";
import type { Style } from "./styles.ts";

export const WIDTH = 440;
export const FONT_SIZE = 13;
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

export interface Axis {
  readonly label: string;
  readonly domain?: readonly [number, number];
  readonly log?: boolean;
  readonly ticks?: number | number[];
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

const superscript = (power: number) =>
  [...String(power)].map((char) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(char)] ?? "⁻").join("");

function tickText(value: number): string {
  const size = Math.abs(value),
    [digits, power] = Number(value.toPrecision(9)).toExponential().split("e");
  const text = size === 0 || size >= 1e-3 && size < 1e5
    ? String(Number(value.toPrecision(9)))
    : `${digits}×10${superscript(Number(power))}`;
  return text.replace("-", "−").replace(/^1×/, "");
}

/** Round values within a logarithmic axis: about seven at most. */
function logTicks([low, high]: Point): number[] {
  const first = Math.floor(Math.log10(low)), decades = Math.ceil(Math.log10(high)) - first;
  const within = (digits: number[], step: number) =>
    Array.from({ length: decades + 1 }, (_, k) => first + k).filter((power) => power % step === 0)
      .flatMap((power) => digits.map((digit) => Number(`${digit}e${power}`))).filter((value) =>
        low <= value && value <= high
      );
  const choices = [
    [1, 1.1, 1.2, 1.3, 1.4, 1.5, 1.6, 1.8, 2, 2.5, 3, 3.5, 4, 5, 6, 7, 8, 9],
    [1, 1.5, 2, 3, 5, 7],
    [1, 2, 5],
    [1, 3],
  ];
  return choices.map((digits) => within(digits, 1)).find(({ length }) => length <= 7) ??
    within([1], Math.ceil(decades / 7));
}

/** The range of some values, widened by a share on each side. */
export function padded(values: Iterable<number>, log = false, share = 0.06): Point {
  let low = Infinity, high = -Infinity;
  for (const value of values) [low, high] = [Math.min(low, value), Math.max(high, value)];
  if (low > high) [low, high] = [1, 1];
  const margin = log
    ? Math.max(1.03, (high / low) ** share)
    : share * (high - low || Math.abs(high) || 1);
  return log ? [low / margin, high * margin] : [low - margin, high + margin];
}

/** A framed panel. `inner` is the size inside the frame. */
export function chart(
  x: Axis,
  y: Axis,
  marks: Plot.Markish[],
  inner: Point = [WIDTH - 88, 230],
): Panel {
  const scale = ({ log, domain }: Axis) => ({
    type: log ? "log" as const : "linear" as const,
    domain,
    axis: null,
  });
  const axis = ({ log, domain, ticks }: Axis, length: number) => {
    const wholeDecades = log && domain![1] / domain![0] > 500 && !ticks;
    return {
      ticks: ticks ?? (log ? logTicks(domain!) : Math.max(2, Math.round(length / 65))),
      tickFormat: wholeDecades
        ? (value: number) => `10${superscript(Math.round(Math.log10(value)))}`
        : tickText,
      tickSize: 4,
      label: null,
    };
  };
  const marginLeft = inner[0] === WIDTH - 88 ? 72 : 52,
    margins = { marginLeft, marginRight: 16, marginTop: 8, marginBottom: 42 };
  return draw(inner[0] + marginLeft + 16, inner[1] + 50, {
    ...margins,
    x: scale(x),
    y: scale(y),
    marks: [
      Plot.axisX(axis(x, inner[0])),
      Plot.axisY(axis(y, 1.4 * inner[1])),
      ...marks,
      Plot.frame(),
      Plot.text([withoutControls(x.label)], { frameAnchor: "bottom", dy: 38 }),
      Plot.text([withoutControls(y.label)], {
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

/** A line with about a dozen markers. Lines with different `stagger` put theirs at different places. */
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
