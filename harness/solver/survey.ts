import { Rows } from "../compiler/loop.ts";
import { stridesOf } from "./grid.ts";
import { TILE } from "./method/layout.ts";
import { type Problem, widthOf } from "./problem.ts";
import { SemiDiscrete } from "./semi_discrete.ts";
import { Panel } from "./sweeps/panel.ts";
import { OneThread } from "./threads/threads.ts";

/** The stencils at the faces along `axis` after some cells that are neighbours in x. */
export interface SurveyedRow {
  readonly axis: number;
  readonly firstCell: number;
  readonly stencilsPerFace: number;
  readonly count: number;
  /** Face by face, in the order in which the flux asks. Valid only during the call. */
  readonly stencils: Float64Array;
}

/** Makes a function that shows the stencils which the scheme is given at a state, each face once. */
export function createSurvey(
  problem: Problem,
): (state: Float64Array, time: number, look: (row: SurveyedRow) => void) => void {
  const { grid: { n }, model, stencil } = problem, stencilsPerFace = 2 * model.variables.length;
  const threads = new OneThread(problem), system = new SemiDiscrete(problem, threads);
  const { tiles, given } = threads.tasks, strides = stridesOf(n), rows = new Rows();
  const panels = n.map((_, axis) => new Panel(problem, axis));
  const stencils = new Float64Array(TILE[0] * stencilsPerFace * widthOf(stencil));
  return (state, time, look) => {
    system.prepareStage(state, time);
    for (const panel of panels) {
      const { axis, points, step } = panel, loop = problem.loops(`stencils${axis}`);
      for (const tile of tiles.filter(({ solid }) => !solid)) {
        panel.forEach(tile, state, time, () => {
          const [faces, rowCount] = panel.sized(rows, panel.cells).layout;
          for (let row = 0; row < rowCount; row++) {
            const first = step + row * panel.pitch;
            loop(rows.size(faces).use(0, points, first).use(1, stencils).use(2, given));
            const firstCell = panel.firstCell + row * strides[axis || 1];
            look({ axis, firstCell, stencilsPerFace, count: faces * stencilsPerFace, stencils });
          }
        });
      }
    }
  };
}
