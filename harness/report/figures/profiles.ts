import { coordinate } from "../../solver/grid.ts";
import { extent } from "../../measures/errors.ts";
import type { CaseFacts, SavedRun } from "../../results/formats.ts";
import { padded } from "./axes.ts";
import { chart, type Figure, figure, legend, lineMark, type Point, seriesMarks } from "./chart.ts";
import { REFERENCE_STYLE, type Style } from "./styles.ts";

const MAX_POINTS = 1500;
const MAX_MARKED_POINTS = 80;

/** A finished run with its first variable. */
export interface Solution {
  readonly run: SavedRun;
  readonly values: Float64Array;
  readonly style: Style;
}

export const symbolOf = ({ variables: [first] }: CaseFacts): string =>
  first === "rho" ? "ρ" : first;

/** Keeps the lowest and highest point of each stretch, so that no oscillation is lost. */
function thinned(points: Point[]): Point[] {
  const stretch = Math.ceil(2 * points.length / MAX_POINTS);
  if (stretch <= 2) return points;
  return Array.from({ length: Math.ceil(points.length / stretch) }, (_, k) => {
    const sorted = points.slice(k * stretch, (k + 1) * stretch).sort((a, b) => a[1] - b[1]);
    return [sorted[0], sorted.at(-1)!].sort((a, b) => a[0] - b[0]);
  }).flat();
}

/** The case's own zoom, or else a fifth of the domain around the hardest point. */
function zoomOf(facts: CaseFacts, x: number[], difficulty: number[]): Point {
  const [low, high] = facts.domain[0],
    hardest = x[difficulty.indexOf(extent(difficulty)[1])],
    half = (high - low) / 10;
  const centre = Math.min(high - half, Math.max(low + half, hardest));
  return facts.view?.zoom?.[0] ?? [centre - half, centre + half];
}

/** The solutions over the reference, the same on the hard part, and the error at each point. */
export function profileFigures(
  name: string,
  facts: CaseFacts,
  solutions: readonly Solution[],
): Figure[] {
  const { record: { n, time }, reference } = solutions[0].run, symbol = symbolOf(facts);
  const x = Array.from({ length: n[0] }, (_, i) => coordinate({ n, domain: facts.domain }, 0, i));
  const styles = solutions.map(({ style }) => style),
    where = `${facts.name}, ${n[0]} cells, t = ${Number(time.toPrecision(4))}`;
  const exact = reference?.curve.x.map((at, k): Point => [at, reference.curve.values[k]]) ?? [];

  const draw = (
    suffix: string,
    caption: string,
    label: string,
    series: ArrayLike<number>[],
    backdrop: Point[],
    [from, to]: Point,
  ) => {
    const inView = (points: Point[]) => {
      const slack = 1.01 * (points[1]?.[0] - points[0]?.[0]);
      return thinned(points.filter(([at]) => from - slack <= at && at <= to + slack));
    };
    const lines = series.map((values) => inView(x.map((at, i) => [at, values[i]]))),
      behind = inView(backdrop);
    const marks = lines.flatMap((points, k) =>
      seriesMarks(points, styles[k], k, suffix === "zoom" && points.length <= MAX_MARKED_POINTS)
    );
    const y = { label, domain: padded([...lines, behind].flat().map(([, value]) => value)) };
    const panel = chart({ label: "x", domain: [from, to] }, y, [
      lineMark(behind, REFERENCE_STYLE, 0.9),
      ...marks,
    ]);
    return figure(
      `${name}.${suffix}`,
      caption,
      legend(behind.length > 0 ? [REFERENCE_STYLE, ...styles] : styles),
      panel,
    );
  };

  const fields = solutions.map(({ values }) => values);
  const errors = reference
    ? fields.map((values) => values.map((value, i) => value - reference.atCells[i]))
    : [];
  const difficulty = x.map((_, i) =>
    Math.abs(errors[0]?.[i] ?? fields[0][i] - fields[0][Math.max(0, i - 1)])
  );
  return [
    draw("profile", `${where}.`, symbol, fields, exact, facts.domain[0]),
    draw("zoom", `${where}: detail.`, symbol, fields, exact, zoomOf(facts, x, difficulty)),
    ...reference
      ? [
        draw(
          "error",
          `${where}: error at each cell.`,
          `${symbol} − reference`,
          errors,
          [],
          facts.domain[0],
        ),
      ]
      : [],
  ];
}
