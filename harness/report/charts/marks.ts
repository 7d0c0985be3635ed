// Lines and markers in a curve's style.
import type { DASH_NAMES, MARKER_NAMES } from "../../planning/presentation.ts";
import type { Point, Shape } from "../drawing/shapes.ts";

export type Marker = typeof MARKER_NAMES[number];
export type Dash = typeof DASH_NAMES[number];

export interface Style {
  /** A curve with an empty label stays out of the legend. */
  readonly label: string;
  readonly colour: string;
  /** Default: none. */
  readonly marker?: Marker;
  readonly filled?: boolean;
  /** Default: solid. */
  readonly dash?: Dash;
  /** Of the line, in points. */
  readonly width?: number;
}

const LINE_WIDTH = 0.8;
export const MARKER_RADIUS = 1.7;

const DASHES: Record<Exclude<Dash, "none">, number[]> = {
  solid: [],
  dashed: [4, 2],
  dotted: [1, 1.4],
  "dash-dot": [5, 1.4, 1, 1.4],
  "short-dashed": [2.2, 2.2],
};

/** Corners at even angles from `first` turns past the top, at each of `radii` in turn. */
const polygon = (corners: number, first: number, ...radii: number[]): Point[] =>
  Array.from({ length: corners }, (_, k) => {
    const angle = 2 * Math.PI * (first + k / corners), radius = radii[k % radii.length];
    return [radius * Math.sin(angle), -radius * Math.cos(angle)];
  });

const OUTLINES: Record<Exclude<Marker, "circle" | "none">, Point[]> = {
  triangle: polygon(3, 0, 1.3),
  square: polygon(4, 1 / 8, 1.25),
  diamond: polygon(4, 0, 1.4, 1),
  "triangle-down": polygon(3, 1 / 2, 1.3),
  cross: polygon(8, 1 / 8, 1.4, 0.15),
  star: polygon(10, 0, 1.5, 0.6),
};

/** Broken wherever a point is not finite. */
export function lineShapes(points: readonly Point[], style: Style): Shape[] {
  const { colour, dash = "solid", width = LINE_WIDTH } = style, pieces: number[][] = [[]];
  for (const [x, y] of points) {
    if (Number.isFinite(x + y)) pieces.at(-1)!.push(x, y);
    else if (pieces.at(-1)!.length > 0) pieces.push([]);
  }
  const lines = pieces.filter(({ length }) => length > 2);
  if (dash === "none" || lines.length === 0) return [];
  return [{ kind: "lines", lines, stroke: colour, width, dashes: DASHES[dash] }];
}

export function markerShapes(
  points: readonly Point[],
  { colour, marker = "none", filled }: Style,
  radius = MARKER_RADIUS,
): Shape[] {
  const centres = points.filter(([x, y]) => Number.isFinite(x + y));
  if (marker === "none" || centres.length === 0) return [];
  const paint = { stroke: colour, width: 0.6, fill: filled ? colour : undefined };
  if (marker === "circle") return [{ kind: "circles", centres, radius, ...paint }];
  const lines = centres.map(([x, y]) =>
    OUTLINES[marker].flatMap(([dx, dy]) => [x + radius * dx, y + radius * dy])
  );
  return [{ kind: "lines", lines, closed: true, ...paint }];
}
