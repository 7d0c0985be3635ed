// Figures of the fields of 2D runs, and of slices of 3D ones.
import { FIGURE_WIDTHS } from "../../planning/presentation.ts";
import type { CaseFacts } from "../../results/formats.ts";
import type { Range } from "../charts/axes.ts";
import { fieldFigure, shapeOf } from "../charts/field_figure.ts";
import type { Figure } from "../charts/figure.ts";
import { type Patch, patchOf } from "../fields/patch.ts";
import { quantityOf } from "../fields/quantities.ts";
import { slicingOf } from "../fields/slices.ts";
import { readSolution } from "../fields/solutions.ts";
import { evenly, type Options, outlineOf, type Shown, yLabel } from "./options.ts";
import { setting } from "./profiles.ts";
import { caseLevels, type Scale, scaleOf } from "./scales.ts";

/** In millimetres: the side of a square with the least area that a panel should have. */
const LEAST_PANEL = 46;

export interface Plane {
  readonly title: string;
  readonly patch: Patch;
}

export function windowOf(facts: CaseFacts, { zoom }: Pick<Options<"field">, "zoom">): Range[] {
  const chosen = zoom === true ? facts.view?.zoom : zoom || undefined;
  return facts.domain.map((whole, axis) => chosen?.[axis] ?? whole);
}

/** Panels of plain 2D fields on one scale. `where` starts the caption. */
export function planesFigure(
  options: Options<"field">,
  where: string,
  planes: readonly Plane[],
  scale: Scale,
  view: Pick<CaseFacts, "obstacles"> & { window: Range[]; axes?: string[]; shape?: number },
): Figure {
  const shape = view.shape ?? shapeOf(view.window), [x, y] = view.axes ?? ["x", "y"];
  const size = options.size ?? (planes.length > 1 || shape < 0.4 ? "two-column" : "one-column");
  const [width] = [size].flat(), mm = typeof width === "number" ? width : FIGURE_WIDTHS[width];
  const most = Math.max(
    1,
    Math.floor(mm * Math.sqrt(shape) / LEAST_PANEL),
  );
  return fieldFigure(
    outlineOf(options, planes.length, {
      caption: `${where}: ${scale.text}.`,
      size,
      columns: options.columns ?? evenly(planes.length, most),
    }),
    { ...view, ...scale, axes: [options.labels?.x ?? x, yLabel(options, 0) ?? y] },
    planes.map(({ title, patch }, k) => ({ title: options.labels?.panels?.[k] ?? title, patch })),
  );
}

/** One at a time, since only the patches are small. There is a list of planes for each window. */
async function readPlanes(
  facts: CaseFacts,
  shown: readonly Shown[],
  options: Pick<Options<"field">, "variable" | "time" | "slice">,
  windows: readonly Range[][],
) {
  const quantity = quantityOf(facts, options.variable ?? facts.view?.variable);
  const slicings = windows.map((window) => slicingOf(facts, window, options.slice));
  const planes = windows.map((): Plane[] => []);
  let time;
  for (const { run, style } of shown) {
    const solution = await readSolution(facts, run, [quantity], options.time);
    const field = { ...solution.grid, values: quantity.of(solution) };
    slicings.forEach(({ of, view }, k) =>
      planes[k].push({ title: style.label, patch: patchOf(of(field), view.window) })
    );
    time = solution.time;
  }
  return { quantity, planes, where: setting(facts, shown, time) };
}

export const patchesOf = (planes: readonly Plane[]): Patch[] => planes.map(({ patch }) => patch);

/** A panel for each run. */
export async function runsFigure(
  facts: CaseFacts,
  shown: readonly Shown[],
  options: Options<"field">,
): Promise<Figure> {
  const window = windowOf(facts, options);
  const { quantity, planes: [planes], where } = await readPlanes(facts, shown, options, [window]);
  const { view, text } = slicingOf(facts, window, options.slice),
    levels = caseLevels(facts, quantity);
  const scale = scaleOf(patchesOf(planes), view.window, quantity, options, levels);
  return planesFigure(options, where + text, planes, scale, view);
}

/** The report's own, in rows: contours and colours of each run, for the whole domain and any zoom. */
export async function planeFigures(facts: CaseFacts, shown: readonly Shown[]): Promise<Figure[][]> {
  const windows = [false, ...facts.view?.zoom ? [true] : []].map((zoom) =>
    windowOf(facts, { zoom })
  );
  const { quantity, planes, where } = await readPlanes(facts, shown, {}, windows);
  return windows.flatMap((window, w) =>
    (["contours", "colours"] as const).map((show) => {
      // A zoom has the contours of the whole, and colours of its own.
      const from = show === "contours" ? 0 : w, levels = caseLevels(facts, quantity);
      const scale = scaleOf(patchesOf(planes[from]), windows[from], quantity, { show }, levels);
      const ending = (show === "contours" ? ["contours", "zoom"] : ["colours", "zoom-colours"])[w];
      const size = shapeOf(window) < 0.4 ? "two-column" : 82;
      return planes[w].map((plane, k) =>
        planesFigure({ name: `${shown[k].run.id}.${ending}`, size }, where, [plane], scale, {
          window,
          obstacles: facts.obstacles,
        })
      );
    })
  );
}
