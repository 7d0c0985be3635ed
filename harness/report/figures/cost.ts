// Error against cost.
import type { Errors } from "../../measures/errors.ts";
import type { RunRecord } from "../../running/record.ts";
import { type Curve, curveFigure } from "../charts/curve_figure.ts";
import type { Figure } from "../charts/figure.ts";
import type { Point } from "../drawing/shapes.ts";
import { isRanked, problemKey } from "../summary.ts";
import type { Times } from "../times.ts";
import { curveLayout, type Options, outlineOf, relabelled } from "./options.ts";
import { caveat, NORM_SYMBOLS, normsOf, seriesOf, type Styled } from "./series.ts";

export const geometricMean = (values: readonly number[]): number =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** A mean is fair only over the problems on which every scheme has an error. */
export function commonProblems(runs: readonly Styled[]): Styled[][] {
  const entrants = new Set(runs.map(({ style }) => style.label)).size;
  return [...Map.groupBy(runs, ({ record }) => problemKey(record)).values()].filter((problem) =>
    problem.length === entrants &&
    problem.every(({ record }) => isRanked(record) && record.errors!.l1 > 0)
  );
}

function costFigure(
  runs: readonly Styled[],
  times: Times,
  options: Options<"cost">,
  texts: { caption: string; x: string; y(norm: string): string },
  curves: (norm: keyof Errors, seconds: (run: RunRecord) => number) => Curve[],
): Figure {
  const { of, isRough, note } = times.for(runs.map(({ record }) => record)),
    norms = normsOf(options);
  const caption = `${texts.caption} ${note}${caveat(runs)}`;
  return curveFigure(
    outlineOf(options, norms.length, { caption, ...curveLayout(options, norms.length) }),
    relabelled(
      options,
      norms.map((norm) => ({
        // The label says so too, since a figure goes into a paper without its caption.
        x: { label: texts.x + (isRough ? " (rough)" : ""), log: true },
        y: { label: texts.y(NORM_SYMBOLS[norm]), log: true },
        curves: curves(norm, (run) => of(run).seconds),
      })),
    ),
  );
}

/** For one case: a curve over the grids for each scheme. */
export function workFigure(
  runs: readonly Styled[],
  times: Times,
  options: Options<"cost">,
): Figure {
  const texts = {
    caption: `${runs[0].record.case}: error against cost, over the grids.`,
    x: "time in seconds",
    y: (norm: string) => `${norm} error`,
  };
  return costFigure(
    runs,
    times,
    options,
    texts,
    (norm, seconds) =>
      seriesOf(runs).map(({ style, runs }) => ({
        style,
        points: runs.filter(({ errors }) => errors && errors[norm] > 0)
          .map((run) => [seconds(run), run.errors![norm]]),
        markers: "all",
      })),
  );
}

/** For many cases: each point is a problem's cost and error, both over the least of that problem. */
export function ratiosFigure(
  all: readonly Styled[],
  times: Times,
  options: Options<"cost">,
): Figure {
  const problems = commonProblems(all), runs = problems.flat();
  const texts = {
    caption: "Error against cost; lower left is better. " +
      "Small markers are single cases, large ones their geometric mean.",
    x: "time / least time",
    y: (norm: string) => `${norm} error / least error`,
  };
  return costFigure(
    runs,
    times,
    options,
    texts,
    (norm, seconds) =>
      problems[0].flatMap(({ style }): Curve[] => {
        const ratios = (value: (run: RunRecord) => number) =>
          problems.map((problem) =>
            value(problem.find((run) => run.style.label === style.label)!.record) /
            Math.min(...problem.map(({ record }) => value(record)))
          );
        const costs = ratios(seconds), errors = ratios(({ errors }) => errors![norm]);
        const points = costs.map((cost, k): Point => [cost, errors[k]]);
        const mean: Point = [geometricMean(costs), geometricMean(errors)];
        return [
          { style: { ...style, dash: "none" }, points, markers: "all" },
          {
            style: { ...style, dash: "none" },
            name: `${style.label}, mean`,
            points: [mean],
            markers: "all",
            markerScale: 2.6,
          },
        ];
      }),
  );
}
