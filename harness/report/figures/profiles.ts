// Curves of a solution against x: 1D profiles, cuts through 2D fields, and 1D differences.
import type { CaseFacts } from "../../results/formats.ts";
import { coordinate } from "../../solver/grid.ts";
import type { Range } from "../charts/axes.ts";
import { type Curve, curveFigure, type CurvePanel } from "../charts/curve_figure.ts";
import type { Figure } from "../charts/figure.ts";
import type { Point } from "../drawing/shapes.ts";
import { abscissaOf, cutAlong } from "../fields/interpolation.ts";
import { type Quantity, quantityOf } from "../fields/quantities.ts";
import { pointsOf, readSolution, type Solution, timeText } from "../fields/solutions.ts";
import {
  curveLayout,
  insetsOf,
  type Options,
  outlineOf,
  relabelled,
  type Shown,
  type Window,
} from "./options.ts";
import { gridText, REFERENCE_STYLE } from "./styles.ts";

/** The case, the grids and the time of a figure's runs. */
export function setting(facts: CaseFacts, shown: readonly Shown[], time?: number): string {
  const grids = [...new Set(shown.map(({ run }) => gridText(run.record.n)))].join(" and ");
  return `${facts.name}, ${grids} cells${time === undefined ? "" : `, ${timeText(time)}`}`;
}

/** A fifth of the range, around the greatest of `difficulty`. */
function around(difficulty: readonly Point[], [low, high]: Range): Range {
  const [hardest] = difficulty.reduce((a, b) => b[1] > a[1] ? b : a, [low, -1]);
  const half = (high - low) / 10, centre = Math.min(high - half, Math.max(low + half, hardest));
  return [centre - half, centre + half];
}

const steepest = (points: readonly Point[], range: Range) =>
  around(points.slice(1).map(([x, y], i) => [x, Math.abs(y - points[i][1])]), range);

/** The case's own zoom, or else where the first error is greatest or the first curve steepest. */
function hardPart(facts: CaseFacts, solution: Solution, isFinal: boolean, first: Quantity): Range {
  if (isFinal && facts.view?.zoom) return facts.view.zoom[0];
  const { reference, grid } = solution;
  if (first.isError || !first.needs.every((name) => reference?.values.has(name))) {
    return steepest(pointsOf(solution, first), facts.domain[0]);
  }
  const exact = first.of(reference!);
  return around(
    Array.from(first.of(solution), (y, i) => [coordinate(grid, 0, i), Math.abs(y - exact[i])]),
    facts.domain[0],
  );
}

export function referenceCurves(facts: CaseFacts, { fine }: Solution, quantity: Quantity): Curve[] {
  const { isError, differentiates, needs } = quantity;
  if (!fine || isError || differentiates || !needs.every((name) => fine.values.has(name))) {
    return [];
  }
  const label = facts.reference === "exact" ? "exact" : "reference";
  return [{ style: { ...REFERENCE_STYLE, label }, points: pointsOf(fine, quantity) }];
}

function figureOfPanels(
  options: Options<"profile">,
  caption: string,
  x: { label: string; domain: Range; hard: Range },
  panels: readonly { label: string; curves: Curve[] }[],
): Figure {
  const resolved = (window: Window) => window === true ? [x.hard] : window || undefined;
  const zoom = resolved(options.zoom), layout = curveLayout(options, panels.length);
  const columns = options.columns ?? layout.columns!;
  return curveFigure(
    outlineOf(options, panels.length, { caption, ...layout }),
    relabelled(
      options,
      panels.map(({ label, curves }, k): CurvePanel => ({
        x: { label: x.label, domain: zoom?.[0] ?? x.domain },
        y: { label, log: options.log, domain: k === 0 ? zoom?.[1] : undefined },
        curves,
        inset: resolved(insetsOf(options)[k]),
        shape: panels.length === 1 ? undefined : columns === 1 ? 0.45 : 0.85,
      })),
    ),
  );
}

const quantitiesOf = (facts: CaseFacts, { variable }: Options<"profile">, all: readonly string[]) =>
  [variable ?? all].flat().map((name) => quantityOf(facts, name));

/** A panel for each variable of a 1D case, with the runs over the reference. */
export async function profileFigure(
  facts: CaseFacts,
  shown: readonly Shown[],
  options: Options<"profile">,
): Promise<Figure> {
  const quantities = quantitiesOf(facts, options, facts.variables), solutions: Solution[] = [];
  for (const { run } of shown) {
    solutions.push(await readSolution(facts, run, quantities, options.time));
  }
  const [first] = solutions, isFinal = first.time === shown[0].run.record.time;
  return figureOfPanels(
    options,
    `${setting(facts, shown, first.time)}${options.zoom ? ": detail" : ""}.`,
    { label: "x", domain: facts.domain[0], hard: hardPart(facts, first, isFinal, quantities[0]) },
    quantities.map((quantity) => ({
      label: quantity.label,
      curves: [
        ...referenceCurves(facts, first, quantity),
        ...shown.map(({ style }, k) => ({ style, points: pointsOf(solutions[k], quantity) })),
      ],
    })),
  );
}

/** The runs of a 2D case along a line. */
export async function cutFigure(
  facts: CaseFacts,
  shown: readonly Shown[],
  options: Options<"cut">,
): Promise<Figure> {
  const quantities = quantitiesOf(facts, options, facts.variables.slice(0, 1)), { line } = options;
  const panels = quantities.map(({ label }) => ({ label, curves: [] as Curve[] }));
  let time;
  for (const { run, style } of shown) {
    const solution = await readSolution(facts, run, quantities, options.time);
    time = solution.time;
    quantities.forEach((quantity, k) =>
      panels[k].curves.push({ style, points: cutAlong(quantity.of(solution), solution.grid, line) })
    );
  }
  const { label, ends } = abscissaOf(line), domain: Range = [Math.min(...ends), Math.max(...ends)];
  return figureOfPanels(
    options,
    `${setting(facts, shown, time)}: from (${line[0].join(", ")}) to (${line[1].join(", ")}).`,
    { label, domain, hard: steepest(panels[0].curves[0].points, domain) },
    panels,
  );
}

/** The report's own: all the variables, the hard part, and the error at each cell. */
export async function profileFigures(facts: CaseFacts, shown: readonly Shown[]): Promise<Figure[]> {
  const { record: { n, time, variable: measured }, reference } = shown[0].run;
  const variable = facts.variables.find((name) => name === measured) ?? facts.variables[0];
  const stem = `${facts.name}.${n[0]}`;
  const all: Options<"profile">[] = [
    { name: `${stem}.profile`, inset: true },
    { name: `${stem}.zoom`, variable, zoom: true },
    ...reference
      ? [{
        name: `${stem}.error`,
        variable: `error(${variable})`,
        caption: `${setting(facts, shown, time)}: error at each cell.`,
      }]
      : [],
  ];
  return await Array.fromAsync(all, (options) => profileFigure(facts, shown, options));
}
