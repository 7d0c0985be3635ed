import * as Plot from "@observablehq/plot";
// @ts-types="@types/d3-contour"
import { contours } from "d3-contour";
import simplify from "simplify-js";
import { gridLabel } from "../../planning/grids.ts";
import { extent } from "../../measures/errors.ts";
import type { CaseFacts } from "../../results/formats.ts";
import { chart, type Figure, figure, type Point, title } from "./chart.ts";
import { coarser, type Patch, patchOf } from "./patch.ts";
import { type Solution, symbolOf } from "./profiles.ts";

const DEFAULT_LEVELS = 20;

/** How far, in pixels, a contour may move when points are left out of it. */
const TOLERANCE = 0.06;

/** The size of a frame that shows a window without distortion, within reason. */
export function frameFor([[x0, x1], [y0, y1]]: readonly Point[], side: number): Point {
  const shape = Math.min(8, Math.max(0.5, (x1 - x0) / (y1 - y0)));
  return [Math.round(side * Math.sqrt(shape)), Math.round(side / Math.sqrt(shape))];
}

/** Bounds on the work of tracing a figure's contours, and on the points that it keeps. */
const MAX_CROSSINGS = 600_000, MAX_POINTS = 150_000;

/** What the figures need of a 2D solution. It is small, so that many can be held at once. */
export interface PlaneSolution extends Omit<Solution, "values"> {
  readonly range: Point;
  /** One for each window. */
  readonly patches: readonly Patch[];
}

const windowsOf = ({ domain, view }: CaseFacts) => view?.zoom ? [domain, view.zoom] : [domain];

export function planeSolution(facts: CaseFacts, { run, style, values }: Solution): PlaneSolution {
  const field = { values, n: run.record.n, domain: facts.domain };
  const patches = windowsOf(facts).map((window) => patchOf(field, window));
  return { run, style, range: extent(values), patches };
}

/** How often contours pass between neighbouring cells. */
function crossings({ values, n: [width] }: Patch, levels: number[]): number {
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

/** The contours as lines in x and y. `pixel` is a pixel's length along x. */
function linesIn({ values, n, domain }: Patch, levels: number[], pixel: number): number[][][] {
  const [width, height] = n, step = domain.map(([low, high], axis) => (high - low) / n[axis]);
  if (width < 2 || height < 2) return [];
  const tolerance = TOLERANCE * pixel / step[0];
  const rings = contours().size([width, height]).thresholds(levels)(Array.from(values)).flatMap((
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
    ) => [domain[0][0] + x * step[0], domain[1][0] + y * step[1]])
  );
}

/** The contours of `patch`, or of a coarser one if they are too many to draw. */
function trace(patch: Patch, levels: number[], pixel: number): [number[][][], Patch] {
  if (crossings(patch, levels) <= MAX_CROSSINGS) {
    const lines = linesIn(patch, levels, pixel);
    if (lines.reduce((sum, { length }) => sum + length, 0) <= MAX_POINTS) return [lines, patch];
  }
  return trace(coarser(patch), levels, pixel);
}

/** One figure for each solution, all at the same levels: the whole domain, then any zoom. */
export function contourFigures(facts: CaseFacts, solutions: readonly PlaneSolution[]): Figure[][] {
  const [low, high] = extent(solutions.flatMap(({ range }) => range)),
    margin = (high - low) / DEFAULT_LEVELS / 2;
  const { count, from, to } = facts.view?.contours ??
    { count: DEFAULT_LEVELS, from: low + margin, to: high - margin };
  const levels = Array.from({ length: count }, (_, k) => from + (to - from) * k / (count - 1));
  const shared = Math.floor(
    Math.log10(Math.max(Math.abs(from), Math.abs(to)) / Math.abs(to - from)),
  );
  const digits = Math.min(17, (facts.view?.contours ? 7 : 3) + Math.max(0, shared || 0));
  const brief = (value: number) => Number(value.toPrecision(digits));
  const draw = (window: readonly Point[], k: number) => (solution: PlaneSolution) => {
    const { run: { id, record }, style } = solution,
      pixels = frameFor(
        window,
        window[0][1] - window[0][0] > 2.5 * (window[1][1] - window[1][0]) ? 460 : 320,
      );
    const pixel = (window[0][1] - window[0][0]) / pixels[0];
    const [coordinates, { block }] = trace(solution.patches[k], levels, pixel);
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
      `${count} contours of ${symbolOf(facts)} from ${brief(from)} to ${brief(to)}.` +
      (block[0] * block[1] > 1 ? ` Drawn from means over ${block.join("×")} cells.` : "");
    return figure(
      `${id}.${k === 0 ? "contours" : "zoom"}`,
      caption,
      title(style.label, panel.width),
      panel,
    );
  };
  return windowsOf(facts).map((window, k) => solutions.map(draw(window, k)));
}
