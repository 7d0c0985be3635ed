// Any figure of curves. It gets its legend, the ranges of its axes and its CSV file here.
import { uniqueBy } from "../../planning/unique.ts";
import { csvOf } from "../csv.ts";
import type { Shape } from "../drawing/shapes.ts";
import { type Axis, padded, type Range } from "./axes.ts";
import { type Curve, curveShapes, pointsWithin } from "./curve_shapes.ts";
import { type Figure, figureOf, type Outline, type Panel } from "./figure.ts";
import type { Frame } from "./frame.ts";
import { insetShapes, placeInset } from "./inset.ts";

export type { Curve };

/** Without a domain, an axis takes the range of the curves. */
export type OpenAxis = Omit<Axis, "domain"> & { readonly domain?: Range };

export interface CurvePanel {
  readonly title?: string;
  readonly x: OpenAxis;
  readonly y: OpenAxis;
  /** Drawn in order. Each label stands once in the figure's legend. */
  readonly curves: readonly Curve[];
  /** A range of x, and perhaps of y, to magnify. */
  readonly inset?: readonly Range[];
  /** The height of the frame over its width. */
  readonly shape?: number;
  /** More to draw, under the curves. */
  backdrop?(frame: Frame): Shape[];
}

const DEFAULT_SHAPE = 0.68;

const rangeOver = (curves: readonly Curve[], range: Range, log?: boolean, margin?: number) =>
  padded(
    curves.flatMap(({ points }) => {
      const inside = points.filter(([x]) => range[0] <= x && x <= range[1]);
      return (inside.length > 1 ? inside : pointsWithin(points, range)).map(([, y]) => y);
    }),
    log,
    margin,
  );

function panelOf(given: CurvePanel): Panel {
  const { curves, title, shape = DEFAULT_SHAPE } = given;
  const x = {
    ...given.x,
    domain: given.x.domain ??
      padded(curves.flatMap(({ points }) => points.map(([x]) => x)), given.x.log),
  };
  const own = { ...given.y, domain: given.y.domain ?? rangeOver(curves, x.domain, given.y.log) };
  const window = given.inset &&
    [given.inset[0], given.inset[1] ?? rangeOver(curves, given.inset[0], own.log, 0.08)];
  const { y, inset } = window
    ? placeInset(curves, x, own, window, !!given.y.domain)
    : { y: own, inset: undefined };
  return {
    title,
    shape,
    x,
    y,
    draw: (frame) => [
      ...given.backdrop?.(frame) ?? [],
      ...curveShapes(curves, frame, x.domain),
      ...inset ? insetShapes(inset, curves, frame) : [],
    ],
  };
}

/** Every point in view, in full precision. */
const dataOf = (panels: readonly CurvePanel[]) =>
  csvOf(
    panels.flatMap(({ title, x, y, curves }) =>
      curves.flatMap(({ style, name = style.label, points }) =>
        (x.domain ? pointsWithin(points, x.domain) : points).map(([at, value]) => ({
          panel: title ? `${title}: ${y.label}` : y.label,
          curve: name,
          x: at,
          y: value,
        }))
      )
    ),
  );

export function curveFigure(outline: Outline, panels: readonly CurvePanel[]): Figure {
  const styles = uniqueBy(
    panels.flatMap(({ curves }) => curves.map(({ style }) => style)),
    ({ label }) => label,
  ).filter(({ label }) => label.trim());
  return { ...figureOf(outline, panels.map(panelOf), { styles }), csv: dataOf(panels) };
}
