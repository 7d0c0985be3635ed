import * as Plot from "@observablehq/plot";
// @ts-types="@types/d3-contour"
import { contours } from "d3-contour";
import simplify from "simplify-js";
import { gridLabel } from "../../studies/grids.ts";
import { extent } from "../../studies/errors.ts";
import type { CaseFacts } from "../../studies/saved/formats.ts";
import { chart, type Figure, figure, type Point, title } from "./chart.ts";
import { type Solution, symbolOf } from "./profiles.ts";

const DEFAULT_LEVELS = 20;

/** How far, in pixels, a contour may move when points are left out of it. */
const TOLERANCE = 0.06;

/** The size of a frame that shows a window without distortion, within reason. */
export function frameFor([[x0, x1], [y0, y1]]: readonly Point[], side: number): Point {
  const shape = Math.min(8, Math.max(0.5, (x1 - x0) / (y1 - y0)));
  return [Math.round(side * Math.sqrt(shape)), Math.round(side / Math.sqrt(shape))];
}

/** The contours inside `window`, as lines in x and y. */
function linesIn(
  facts: CaseFacts,
  { run, values }: Solution,
  levels: number[],
  window: readonly Point[],
  pixels: Point,
): number[][][] {
  const { n } = run.record, step = facts.domain.map(([low, high], axis) => (high - low) / n[axis]);
  const [[i0, i1], [j0, j1]] = window.map((ends, axis) =>
    ends.map((at, side) =>
      Math.min(
        n[axis],
        Math.max(0, Math.round((at - facts.domain[axis][0]) / step[axis]) + (side ? 2 : -2)),
      )
    )
  );
  const width = i1 - i0, height = j1 - j0;
  if (width < 2 || height < 2) return [];
  const block = Array.from(
    { length: width * height },
    (_, k) => values[(j0 + Math.floor(k / width)) * n[0] + i0 + k % width],
  );
  const tolerance = TOLERANCE * (window[0][1] - window[0][0]) / step[0] / pixels[0];
  const rings = contours().size([width, height]).thresholds(levels)(block).flatMap((
    { coordinates },
  ) => coordinates.flat());
  // d3 closes each contour along the border; those stretches are not contours.
  const lines = rings.flatMap((ring) => {
    const pieces: { x: number; y: number }[][] = [[]];
    for (const [x, y] of ring) {
      if (x > 0 && y > 0 && x < width && y < height) pieces.at(-1)!.push({ x, y });
      else if (pieces.at(-1)!.length > 0) pieces.push([]);
    }
    return pieces.filter(({ length }) => length > 1);
  });
  return lines.map((line) =>
    simplify(line, tolerance, true).map((
      { x, y },
    ) => [facts.domain[0][0] + (i0 + x) * step[0], facts.domain[1][0] + (j0 + y) * step[1]])
  );
}

/** One figure for each solution, all at the same levels: the whole domain, then any zoom. */
export function contourFigures(facts: CaseFacts, solutions: readonly Solution[]): Figure[][] {
  const [low, high] = extent(solutions.flatMap(({ values }) => extent(values))),
    margin = (high - low) / DEFAULT_LEVELS / 2;
  const { count, from, to } = facts.view?.contours ??
    { count: DEFAULT_LEVELS, from: low + margin, to: high - margin };
  const levels = Array.from({ length: count }, (_, k) => from + (to - from) * k / (count - 1));
  const brief = (value: number) => Number(value.toPrecision(facts.view?.contours ? 7 : 3));
  const draw = (window: readonly Point[], suffix: string) => (solution: Solution) => {
    const { run: { id, record }, style } = solution,
      pixels = frameFor(
        window,
        window[0][1] - window[0][0] > 2.5 * (window[1][1] - window[1][0]) ? 460 : 320,
      );
    const coordinates = linesIn(facts, solution, levels, window, pixels);
    const marks = [
      Plot.geo({ type: "MultiLineString", coordinates }, {
        stroke: "#000",
        strokeWidth: 0.45,
        strokeLinejoin: "round",
        clip: true,
      }),
    ];
    const panel = chart(
      { label: "x", domain: window[0] },
      { label: "y", domain: window[1] },
      marks,
      pixels,
    );
    const caption =
      `${facts.name}, ${gridLabel(record.n)} cells, t = ${Number(record.time.toPrecision(4))}: ` +
      `${count} contours of ${symbolOf(facts)} from ${brief(from)} to ${brief(to)}.`;
    return figure(`${id}.${suffix}`, caption, title(style.label, panel.width), panel);
  };
  const zoom = facts.view?.zoom;
  return [
    solutions.map(draw(facts.domain, "contours")),
    ...zoom ? [solutions.map(draw(zoom, "zoom"))] : [],
  ];
}
