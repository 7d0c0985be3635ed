import type { CaseFacts } from "../../results/formats.ts";
import { cellCount, coordinate } from "../../solver/grid.ts";
import { curveFigure } from "../charts/curve_figure.ts";
import type { Figure } from "../charts/figure.ts";
import { onGrid } from "../fields/interpolation.ts";
import { patchOf } from "../fields/patch.ts";
import { quantityOf } from "../fields/quantities.ts";
import { slicingOf } from "../fields/slices.ts";
import { readSolution } from "../fields/solutions.ts";
import { type Options, outlineOf, relabelled, type Shown } from "./options.ts";
import { planesFigure, windowOf } from "./planes.ts";
import { setting } from "./profiles.ts";
import { scaleOf } from "./scales.ts";

/** The first of two runs less the second, on the coarser of their grids. */
export async function differenceFigure(
  facts: CaseFacts,
  shown: readonly Shown[],
  options: Options<"difference">,
): Promise<Figure> {
  const quantity = quantityOf(facts, options.variable), window = windowOf(facts, options);
  const [a, b] = await Array.fromAsync(
    shown,
    ({ run }) => readSolution(facts, run, [quantity], options.time),
  );
  const { grid } = cellCount(a.grid.n) <= cellCount(b.grid.n) ? a : b;
  const [first, second] = [a, b].map((one) => onGrid(quantity.of(one), one.grid, grid));
  const values = first.map((value, cell) => value - second[cell]);
  const label = `difference in ${quantity.label}`;
  const title = shown.map(({ style }) => style.label).join(" − ");
  const where = setting(facts, shown, a.time) +
    (a.grid.n.join() === b.grid.n.join() ? "" : ", interpolated to the coarser grid");

  if (grid.n.length > 1) {
    const { of, view, text } = slicingOf(facts, window, options.slice);
    const patch = patchOf(of({ ...grid, values }), view.window);
    const scale = scaleOf([patch], view.window, { label, look: "signed" }, options);
    return planesFigure(options, where + text, [{ title, patch }], scale, view);
  }
  const points = Array.from(values, (value, i) => [coordinate(grid, 0, i), value] as const);
  return curveFigure(
    outlineOf(options, 1, { caption: `${where}: ${label}.` }),
    relabelled(options, [{
      x: { label: "x", domain: window[0] },
      y: { label, domain: options.range },
      curves: [{ style: { ...shown[0].style, label: title }, points }],
    }]),
  );
}
