import { FaceFluxes } from "./face_fluxes.ts";
import { cellCount } from "./grid.ts";
import { STRIP_CELLS } from "./lines.ts";
import type { Problem } from "./problem.ts";
import { StripReader } from "./strip_reader.ts";

/** The stencils at the faces after cells `firstCell`, `firstCell + cellStride`, … */
export interface SurveyedStrip {
  readonly axis: number;
  readonly firstCell: number;
  readonly cellStride: number;
  readonly stencilsPerFace: number;
  readonly count: number;
  /** In the order that `createSplitter` describes. Valid until the next strip. */
  readonly stencils: Float64Array;
}

/**
 * Makes a function that lists the stencils which the scheme is given at a state, each face once.
 */
export function createSurvey(
  problem: Problem,
): (state: Float64Array, time: number) => Generator<SurveyedStrip> {
  const { n } = problem.grid, stencilsPerFace = 2 * problem.model.variables.length;
  const readers = n.map((_, axis) => new StripReader(problem, axis));
  const fluxes = readers.map((reader, axis) => new FaceFluxes(problem, axis, reader.points));
  return function* (state, time) {
    for (const [axis, reader] of readers.entries()) {
      const cellStride = axis === 0 ? 1 : n[0], { stencils } = fluxes[axis];
      for (let line = 0; line < cellCount(n) / n[axis]; line++) {
        for (let first = 0; first < n[axis]; first += STRIP_CELLS) {
          const faces = Math.min(STRIP_CELLS, n[axis] - first);
          reader.read(state, time, line, first + 1, faces - 1);
          const count = fluxes[axis].split(faces);
          const firstCell = reader.offset(line, first) / reader.points.length;
          yield { axis, firstCell, cellStride, stencilsPerFace, count, stencils };
        }
      }
    }
  };
}
