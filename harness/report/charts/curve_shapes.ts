import simplify from "simplify-js";
import type { Point, Shape } from "../drawing/shapes.ts";
import type { Range } from "./axes.ts";
import type { Frame } from "./frame.ts";
import { lineShapes, MARKER_RADIUS, markerShapes, type Style } from "./marks.ts";

/** In points: how far a line may move when points are left out, and the gap between markers. */
const TOLERANCE = 0.02, MARKER_GAP = 22, LEAST_GAP = 4.5;
const MAX_POINTS = 3000;

export interface Curve {
  readonly style: Style;
  /** In the CSV file. Default: the label. */
  readonly name?: string;
  /** A line is broken at a point that is not finite. */
  readonly points: readonly Point[];
  /** Default: a marker at every point if there is room, and else at some. */
  readonly markers?: "all";
  /** Times the usual size. */
  readonly markerScale?: number;
}

/** The points in a range of x, and the neighbour on each side. */
export function pointsWithin(points: readonly Point[], [from, to]: Range): Point[] {
  return points.filter((_, k) => {
    const near = [points[k - 1]?.[0] ?? points[k][0], points[k + 1]?.[0] ?? points[k][0]];
    return Math.max(...near, points[k][0]) >= from && Math.min(...near, points[k][0]) <= to;
  });
}

/** Keeps the lowest and highest point of each stretch, so that no oscillation is lost. */
function thinned(places: Point[]): Point[] {
  const stretch = Math.ceil(2 * places.length / MAX_POINTS);
  if (stretch <= 2) return places;
  return Array.from({ length: Math.ceil(places.length / stretch) }, (_, k) => {
    const own = places.slice(k * stretch, (k + 1) * stretch);
    const sorted = own.filter(([, y]) => !Number.isNaN(y)).sort((a, b) => a[1] - b[1]);
    return sorted.length === 0
      ? [own[0]]
      : own.filter((p) => p === sorted[0] || p === sorted.at(-1));
  }).flat();
}

const simplified = (places: Point[]): Point[] =>
  places.some(([x, y]) => Number.isNaN(x + y))
    ? places
    : simplify(places.map(([x, y]) => ({ x, y })), TOLERANCE, true).map(({ x, y }) => [x, y]);

/** Curves put their markers at different places, so that they show where the curves coincide. */
export function curveShapes(curves: readonly Curve[], frame: Frame, range: Range): Shape[] {
  return curves.flatMap(({ style, points, markers, markerScale = 1 }, k) => {
    const places = pointsWithin(points, range).map(frame.at), gap = frame.box.width / places.length;
    const step = markers === "all" || gap >= LEAST_GAP ? 1 : Math.ceil(MARKER_GAP / gap);
    const first = Math.floor(step * (k * 0.38 % 1));
    return [
      ...lineShapes(simplified(thinned(places)), style),
      ...markerShapes(
        places.filter((_, j) => j % step === first),
        style,
        markerScale * MARKER_RADIUS,
      ),
    ];
  });
}
