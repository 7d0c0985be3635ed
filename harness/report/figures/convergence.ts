import type { Errors } from "../../measures/errors.ts";
import { DASH_NAMES } from "../../planning/presentation.ts";
import { type Curve, curveFigure, type CurvePanel } from "../charts/curve_figure.ts";
import type { Figure } from "../charts/figure.ts";
import { BLACK, type Point } from "../drawing/shapes.ts";
import { curveLayout, type Options, outlineOf, relabelled } from "./options.ts";
import { caveat, NORM_SYMBOLS, normsOf, type Series, seriesOf, type Styled } from "./series.ts";

const SLOPE_DASHES = DASH_NAMES.filter((name) => name !== "none");

/** A reference slope lies this factor from its curve. */
const SLOPE_OFFSET = 3;

const ROUND_OFF = { label: "at round-off", colour: BLACK, marker: "cross", dash: "none" } as const;

const lastOrder = ({ runs }: Series, norm: keyof Errors) =>
  runs.findLast(({ orders }) => orders[norm] !== null)?.orders[norm] ?? undefined;

/** Those of a series that a logarithmic axis can show. */
const pointsOf = (runs: Series["runs"], norm: keyof Errors): Point[] =>
  runs.filter(({ errors }) => errors && errors[norm] > 0).map((
    { n, errors },
  ) => [n[0], errors![norm]]);

/** Beside the last stretch of the curves whose order is nearest: under them, unless others lie there. */
function slopeLine(order: number, series: readonly Series[], norm: keyof Errors): Point[] {
  const stretches = series.flatMap((one) => {
    const points = pointsOf(one.runs.filter(({ roundOff }) => !roundOff[norm]), norm).slice(-3);
    const gap = Math.round(Math.abs((lastOrder(one, norm) ?? Infinity) - order));
    // The same all along a line of this slope.
    const levels = points.map(([n, error]) => Math.log(error) + order * Math.log(n));
    return points.length > 1 ? [{ points, gap, levels }] : [];
  }).sort((a, b) => a.gap - b.gap);
  if (stretches.length === 0) return [];
  const [{ points, gap }] = stretches, offset = Math.log(SLOPE_OFFSET);
  const near = stretches.filter((one) => one.gap === gap).flatMap(({ levels }) => levels);
  const sides = [Math.min(...near) - offset, Math.max(...near) + offset];
  const isFree = (level: number) =>
    stretches.every(({ levels }) =>
      level < Math.min(...levels) - offset / 2 || level > Math.max(...levels) + offset / 2
    );
  const level = sides.find(isFree) ?? sides[0];
  return [points[0], points.at(-1)!].map(([n]) => [n, Math.exp(level - order * Math.log(n))]);
}

/** The whole numbers nearest to the last observed orders. */
const observedSlopes = (series: readonly Series[], norms: (keyof Errors)[]) =>
  [...new Set(norms.flatMap((norm) => series.map((one) => Math.round(lastOrder(one, norm) ?? 0))))]
    .filter((order) => order > 0).sort((a, b) => a - b).slice(-SLOPE_DASHES.length);

/** Error against the number of cells. With `withOrders`, the legend gives the last observed ones. */
export function convergenceFigure(
  runs: readonly Styled[],
  options: Options<"convergence">,
  withOrders = false,
): Figure {
  const series = seriesOf(runs), norms = normsOf(options);
  const counts = [...new Set(runs.map(({ record }) => record.n[0]))].sort((a, b) => a - b);
  const slopes = options.slopes ?? observedSlopes(series, norms);
  const panels = norms.map((norm): CurvePanel => {
    const sunk = series.flatMap((one) =>
      pointsOf(one.runs.filter((run) => run.roundOff[norm]), norm)
    );
    const curves: Curve[] = [
      ...series.map((one): Curve => {
        const order = withOrders ? lastOrder(one, norm)?.toFixed(2) : undefined;
        return {
          style: order ? { ...one.style, label: `${one.style.label}: ${order}` } : one.style,
          points: pointsOf(one.runs, norm),
          markers: "all",
        };
      }),
      ...slopes.map((order, k): Curve => ({
        style: {
          label: `order ${order}`,
          colour: "#555555",
          width: 0.5,
          dash: SLOPE_DASHES[k % SLOPE_DASHES.length],
        },
        points: slopeLine(order, series, norm),
      })),
      { style: ROUND_OFF, points: sunk, markers: "all", markerScale: 2 },
    ];
    return {
      x: { label: "cells along x", log: true, ticks: counts.length <= 8 ? counts : undefined },
      y: { label: `${NORM_SYMBOLS[norm]} error`, log: true },
      curves: curves.filter(({ points }) => points.length > 0),
      shape: 0.8,
    };
  });
  const caption = `${runs[0].record.case}: error against the number of cells${
    withOrders ? ", with the last observed order" : ""
  }. Grey lines are reference slopes.${caveat(runs)}`;
  return curveFigure(
    outlineOf(options, norms.length, { caption, ...curveLayout(options, norms.length) }),
    relabelled(options, panels),
  );
}
