// The stencils of a stage in a fixed order. Samples are drawn by their place in it, so it is part of
// what a training's seed stands for, and must not follow changes in how the solver goes about it.
import { Rows } from "../../compiler/loop.ts";
import { type Problem, reachOf, widthOf } from "../../solver/problem.ts";
import { Panel } from "../../solver/sweeps/panel.ts";
import { tilesOf } from "../../solver/sweeps/tiles.ts";

/** A longer line is cut into equal strips, each with the faces at both its ends. */
const STRIP_CELLS = 128;

/** `stencils` gives the `count` stencils of one face. */
export type OnFace = (count: number, stencils: () => Float64Array) => void;

/**
 * Goes along each line, leaving out the faces that see what the one before saw. The grid must be
 * one tile: up to 256 cells in 1D, and 32² in 2D.
 */
export function stencilSequence(
  problem: Problem,
): (state: Float64Array, axis: number, onFace: OnFace) => void {
  const { grid, model, stencil } = problem, m = model.variables.length, span = 2 * reachOf(stencil);
  const [whole, ...others] = tilesOf(problem, 1);
  if (others.length > 0) throw new Error("the grid of a training problem is too large");
  const panels = grid.n.map((_, axis) => new Panel(problem, axis)), rows = new Rows();
  const stencils = new Float64Array(2 * m * widthOf(stencil));
  return (state, axis, onFace) => {
    const panel = panels[axis], { points, plane, step } = panel, n = grid.n[axis];
    const repeats = (at: number) =>
      model.variables.every((_, v) => points[v * plane + at] === points[v * plane + at - step]);
    const stencilsAt = (at: number) => {
      problem.loops(`stencils${axis}`)(rows.size(1).use(0, points, at).use(1, stencils));
      return stencils;
    };
    const along = (start: number) => {
      for (let p = 1, run = 1; p < panel.cells + span; p++) {
        run = repeats(start + p * step) ? run + 1 : 1;
        const face = p - span + 1;
        if (face >= 0 && run <= span) onFace(2 * m, () => stencilsAt(start + face * step));
      }
    };
    const cells = Math.ceil(n / Math.ceil(n / STRIP_CELLS));
    for (let first = 0; first < n; first += cells) {
      const from = whole.from.with(axis, first),
        to = whole.to.with(axis, Math.min(n, first + cells));
      panel.forEach({ ...whole, from, to }, state, 0, () => {
        for (let line = 0; line < panel.lines; line++) along(line * panel.lineStep);
      });
    }
  };
}
