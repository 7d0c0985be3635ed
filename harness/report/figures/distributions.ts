// How an ensemble's errors are spread over its seeds.
import { comparedError, errorRatio } from "../../measures/comparison.ts";
import { type Contest, pairsOf } from "../../results/comparisons.ts";
import { type Curve, curveFigure, type CurvePanel } from "../charts/curve_figure.ts";
import type { Figure } from "../charts/figure.ts";
import { BLACK, type Point } from "../drawing/shapes.ts";
import { gridText, type Styles } from "./styles.ts";

const SHARE = { label: "% of seeds at or below", domain: [0, 100] } as const;

const PARITY: Curve = {
  style: { label: "", colour: BLACK, width: 0.4 },
  name: "ratio 1",
  points: [[1, 0], [1, 100]],
};

/** The staircase of the share of `total` seeds at or below each value. */
const cumulative = (values: number[], total: number): Point[] =>
  values.sort((a, b) => a - b)
    .flatMap((value, k): Point[] => [[value, 100 * k / total], [value, 100 * (k + 1) / total]]);

/** Undefined if no run has an error. */
export function distributionFigure(
  contest: Contest,
  baseline: string,
  styles: Styles,
  name: string,
): Figure | undefined {
  const curves = (values: (scheme: string) => (number | undefined)[]): Curve[] =>
    [...contest.runs.keys()].map((scheme) => {
      const all = values(scheme), known = all.filter((value) => value !== undefined);
      const style = { ...styles.ofScheme(scheme), marker: undefined };
      return { style, points: cumulative(known, all.length) };
    }).filter(({ points }) => points.length > 0);
  const ratios = curves((scheme) =>
    scheme === baseline ? [] : pairsOf(contest, scheme, baseline)
      .filter((pair) => pair.baseline.errors).map(errorRatio)
  );
  const errors = curves((scheme) =>
    contest.runs.get(scheme)!.map((run) =>
      run.errors ? comparedError(run) / (run.magnitude || 1) : undefined
    )
  );
  if (errors.length === 0) return undefined;
  const panels: CurvePanel[] = [
    { x: { label: "L₁ error / baseline's", log: true }, y: SHARE, curves: [PARITY, ...ratios] },
    { x: { label: "L₁ error / size of the solution", log: true }, y: SHARE, curves: errors },
  ].slice(ratios.length > 0 ? 0 : 1);
  const caption = `${contest.case}, ${gridText(contest.n)} cells: errors over the seeds` +
    (ratios.length > 0 ? `, against ${baseline}'s and on their own` : "") +
    ". Further left is better. A curve stops short of 100 by the seeds that it has no error on.";
  return curveFigure({ name, caption, size: panels.length > 1 ? "two-column" : undefined }, panels);
}
