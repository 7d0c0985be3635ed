// Figures of the fields that runs saved on their way.
import type { CaseFacts } from "../../results/formats.ts";
import { padded } from "../charts/axes.ts";
import { type Curve, curveFigure, type CurvePanel } from "../charts/curve_figure.ts";
import { pointsWithin } from "../charts/curve_shapes.ts";
import type { Figure } from "../charts/figure.ts";
import { patchOf } from "../fields/patch.ts";
import { quantityOf } from "../fields/quantities.ts";
import { slicingOf } from "../fields/slices.ts";
import { indexOfTime, pointsOf, readSolution, timesOf, timeText } from "../fields/solutions.ts";
import { curveLayout, type Options, outlineOf, relabelled, type Shown } from "./options.ts";
import { patchesOf, type Plane, planesFigure, windowOf } from "./planes.ts";
import { referenceCurves, setting } from "./profiles.ts";
import { scaleOf } from "./scales.ts";

const STRIP_TIMES = 6, SLIDER_TIMES = 25, DIAGRAM_ROWS = 400;

/** Of a panel among many, which is small; and of one of a slider's, which are many too. */
const STRIP_CELLS = 512 ** 2, SLIDER_CELLS = 200 ** 2;

/** Up to `count` of the times that any of the runs saved, evenly picked, with the first and last. */
function someTimes(shown: readonly Shown[], count: number): number[] {
  const all = [...new Set(shown.flatMap(({ run }) => timesOf(run)))].sort((a, b) => a - b);
  if (all.length <= count) return all;
  return Array.from(
    { length: count },
    (_, k) => all[Math.round(k * (all.length - 1) / (count - 1))],
  );
}

/** A run that failed has only the earlier times, and one of another study may have others. */
const reached = ({ run }: Shown, time: number) => timesOf(run).includes(time);

/** In 1D: a panel for each time, all with the same axes. */
async function curvePanels(
  facts: CaseFacts,
  shown: readonly Shown[],
  times: readonly number[],
  options: Options<"strip">,
): Promise<CurvePanel[]> {
  const quantity = quantityOf(facts, options.variable), [window] = windowOf(facts, options);
  const frames: Curve[][] = [];
  for (const time of times) {
    const curves: Curve[] = [];
    for (const { run, style } of shown.filter((one) => reached(one, time))) {
      const solution = await readSolution(facts, run, [quantity], time);
      if (curves.length === 0) curves.push(...referenceCurves(facts, solution, quantity));
      curves.push({ style, points: pointsOf(solution, quantity) });
    }
    frames.push(curves);
  }
  const domain = options.range ??
    padded(frames.flat().flatMap(({ points }) => pointsWithin(points, window).map(([, y]) => y)));
  return frames.map((curves, k) => ({
    title: timeText(times[k]),
    x: { label: "x", domain: window },
    y: { label: quantity.label, domain },
    curves,
  }));
}

/** In 2D: for each run, a plane for each time, and the scale of them all. */
async function planesOverTime(
  facts: CaseFacts,
  shown: readonly Shown[],
  times: readonly number[],
  options: Options<"strip">,
  cells: number,
) {
  const quantity = quantityOf(facts, options.variable);
  const { of, view, text } = slicingOf(facts, windowOf(facts, options), options.slice);
  const planes: Plane[][] = [];
  for (const one of shown) {
    planes.push(
      await Array.fromAsync(times, async (time) => {
        const solution = reached(one, time) && await readSolution(facts, one.run, [quantity], time);
        const field = solution
          ? of({ ...solution.grid, values: quantity.of(solution) })
          : { n: [1, 1], domain: view.window, values: Float64Array.of(NaN) };
        return {
          title: `${one.style.label}, ${
            solution ? timeText(time) : one.run.record.failure ? "failed" : "not saved"
          }`,
          patch: patchOf(field, view.window, cells),
        };
      }),
    );
  }
  const scale = scaleOf(patchesOf(planes.flat()), view.window, quantity, options);
  return { planes, scale, view, text };
}

/** A panel for each time, and in 2D for each run at each time. */
export async function stripFigure(
  facts: CaseFacts,
  shown: readonly Shown[],
  options: Options<"strip">,
): Promise<Figure> {
  const saved = someTimes(shown, Infinity), where = setting(facts, shown);
  const times = options.times?.map((time) => saved[indexOfTime(saved, time)]) ??
    someTimes(shown, STRIP_TIMES);
  if (facts.domain.length === 1) {
    const panels = await curvePanels(facts, shown, times, options);
    const defaults = { caption: `${where}, over time.`, ...curveLayout(options, times.length) };
    return curveFigure(outlineOf(options, times.length, defaults), relabelled(options, panels));
  }
  const { planes, scale, view, text } = await planesOverTime(
    facts,
    shown,
    times,
    options,
    STRIP_CELLS,
  );
  if (shown.length === 1) return planesFigure(options, where + text, planes[0], scale, view);
  // Runs stand side by side, and time goes down.
  const byTime = times.flatMap((_, k) => planes.map((own) => own[k]));
  const columns = shown.length <= 4 ? shown.length : undefined;
  return planesFigure({ columns, ...options }, where + text, byTime, scale, view);
}

/** One figure for each position of a slider, all on one scale. */
export async function sliderFrames(
  facts: CaseFacts,
  shown: readonly Shown[],
): Promise<{ time: number; figure: Figure }[]> {
  const times = someTimes(shown, SLIDER_TIMES),
    options = { name: "slider", variable: facts.view?.variable, labels: { letters: false } };
  const where = (time: number) => setting(facts, shown, time);
  if (facts.domain.length === 1) {
    const panels = await curvePanels(facts, shown, times, options);
    return times.map((time, k) => ({
      time,
      figure: curveFigure({ name: "slider", caption: `${where(time)}.` }, [panels[k]]),
    }));
  }
  const { planes, scale, view, text } = await planesOverTime(
    facts,
    shown,
    times,
    options,
    SLIDER_CELLS,
  );
  return times.map((time, k) => ({
    time,
    figure: planesFigure(options, where(time) + text, planes.map((own) => own[k]), scale, view),
  }));
}

/** A 1D field over x and t. Each row shows the snapshot that is nearest in time: nothing is made up. */
export async function spaceTimeFigure(
  facts: CaseFacts,
  shown: readonly Shown[],
  options: Options<"x-t">,
): Promise<Figure> {
  const quantity = quantityOf(facts, options.variable), { tEnd } = shown[0].run.record;
  const domain = [facts.domain[0], [timesOf(shown[0].run)[0], tEnd] as const];
  const window = windowOf({ ...facts, domain }, options), planes: Plane[] = [];
  for (const { run, style } of shown) {
    const times = timesOf(run),
      [cells] = run.record.n,
      gap = (tEnd - times[0]) / (times.length - 1);
    const isEven = times.every((time, k) => Math.abs(time - times[0] - k * gap) < 1e-3 * gap);
    // Even times are the centres of their rows, so that contours join them.
    const [rows, margin] = isEven ? [times.length, gap / 2] : [DIAGRAM_ROWS, 0];
    const span = [times[0] - margin, tEnd + margin] as const;
    const nearest = Array.from({ length: rows }, (_, row) => {
      const gaps = times.map((t) =>
        Math.abs(span[0] + (row + 0.5) / rows * (span[1] - span[0]) - t)
      );
      return gaps.indexOf(Math.min(...gaps));
    });
    const values = new Float64Array(cells * rows);
    for (const k of new Set(nearest)) {
      const line = quantity.of(await readSolution(facts, run, [quantity], times[k]));
      nearest.forEach((own, row) => own === k && values.set(line, row * cells));
    }
    const patch = patchOf({ n: [cells, rows], domain: [domain[0], span], values }, window);
    planes.push({ title: style.label, patch });
  }
  const where = `${setting(facts, shown)}, from ${timesOf(shown[0].run).length} times`;
  const scale = scaleOf(patchesOf(planes), window, quantity, options);
  return planesFigure(options, where, planes, scale, { window, axes: ["x", "t"], shape: 0.9 });
}
