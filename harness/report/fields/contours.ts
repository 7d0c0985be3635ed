// @ts-types="@types/d3-contour"
import { contours } from "d3-contour";
import simplify from "simplify-js";
import type { Point } from "../drawing/shapes.ts";
import { coarser, extended, type Patch } from "./patch.ts";

/** How far, in points, a contour may move when points are left out of it. */
const TOLERANCE = 0.04;

/** Bounds on the work of tracing a panel's contours, and on the points that it keeps. */
const MAX_CROSSINGS = 600_000, MAX_POINTS = 150_000;

/** How often contours pass between neighbouring cells. */
function crossings({ values, n: [width] }: Patch, levels: readonly number[]): number {
  const bands = values.map((value) =>
    levels.reduce((sum, level) => sum + Number(value >= level), 0)
  );
  return bands.reduce(
    (sum, band, k) =>
      sum + (k % width > 0 ? Math.abs(band - bands[k - 1]) : 0) +
      (k >= width ? Math.abs(band - bands[k - width]) : 0),
    0,
  );
}

function linesIn(patch: Patch, levels: readonly number[], place: (at: Point) => Point): number[][] {
  const { values, n: [width, height], domain: [[x0, x1], [y0, y1]] } = patch;
  if (width < 2 || height < 2) return [];
  const tracer = contours().size([width, height]), filled = extended(patch);
  // d3 closes each contour along the border and around blank cells; those stretches are no contours.
  const isInside = (x: number, y: number) =>
    x > 0 && y > 0 && x < width && y < height &&
    !Number.isNaN(values[Math.floor(y) * width + Math.floor(x)]);
  return levels.flatMap((level) =>
    tracer.contour(filled, level).coordinates.flat().flatMap((ring) => {
      const pieces: { x: number; y: number }[][] = [[]];
      for (const [i, j] of ring) {
        if (isInside(i, j)) {
          const [x, y] = place([x0 + i / width * (x1 - x0), y0 + j / height * (y1 - y0)]);
          pieces.at(-1)!.push({ x, y });
        } else if (pieces.at(-1)!.length > 0) pieces.push([]);
      }
      return pieces.filter(({ length }) => length > 1)
        .map((line) => simplify(line, TOLERANCE, true).flatMap(({ x, y }) => [x, y]));
    })
  );
}

/** The contours of `patch`, or of a coarser one if they are too many to draw. */
export function traceContours(
  patch: Patch,
  levels: readonly number[],
  place: (at: Point) => Point,
): { lines: number[][]; patch: Patch } {
  if (crossings(patch, levels) <= MAX_CROSSINGS) {
    const lines = linesIn(patch, levels, place);
    if (lines.reduce((sum, { length }) => sum + length / 2, 0) <= MAX_POINTS) {
      return { lines, patch };
    }
  }
  return traceContours(coarser(patch), levels, place);
}
