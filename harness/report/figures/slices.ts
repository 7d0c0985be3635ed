import type { CaseFacts } from "../../results/formats.ts";
import type { Figure } from "../charts/figure.ts";
import { patchOf } from "../fields/patch.ts";
import { quantityOf } from "../fields/quantities.ts";
import { middleSlice, slicingOf } from "../fields/slices.ts";
import { readSolution } from "../fields/solutions.ts";
import type { Shown } from "./options.ts";
import { patchesOf, type Plane, planesFigure, windowOf } from "./planes.ts";
import { setting } from "./profiles.ts";
import { scaleOf } from "./scales.ts";

/**
 * The report's own for 3D runs: a row for the case's variable, and for a flow one for the vorticity.
 * Each has the three planes through the middle of the hard part, or else of the domain.
 */
export async function sliceFigures(facts: CaseFacts, shown: readonly Shown[]): Promise<Figure[][]> {
  const isFlow = ["u", "v", "w"].every((name) => facts.variables.includes(name));
  const quantities = [facts.view?.variable, ...isFlow ? ["vorticity"] : []]
    .map((name) => quantityOf(facts, name));
  const slicings = [0, 1, 2].map((axis) =>
    slicingOf(facts, [...facts.domain], middleSlice(windowOf(facts, { zoom: true }), axis))
  );
  const planes = quantities.map(() => slicings.map((): Plane[] => []));
  for (const { run, style } of shown) {
    const solution = await readSolution(facts, run, quantities);
    quantities.forEach((quantity, q) => {
      const field = { ...solution.grid, values: quantity.of(solution) };
      slicings.forEach(({ of, view }, axis) =>
        planes[q][axis].push({ title: style.label, patch: patchOf(of(field), view.window) })
      );
    });
  }
  const { n, time } = shown[0].run.record, stem = `${facts.name}.${n.join("x")}`;
  return quantities.map((quantity, q) =>
    slicings.map(({ view, text }, axis) =>
      planesFigure(
        {
          name: `${stem}.${q === 0 ? "slice" : "vorticity"}-${"xyz"[axis]}`,
          size: shown.length > 1 ? undefined : 62,
        },
        setting(facts, shown, time) + text,
        planes[q][axis],
        scaleOf(patchesOf(planes[q][axis]), view.window, quantity, {}),
        view,
      )
    )
  );
}
