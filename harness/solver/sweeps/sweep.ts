import { type Loop, Rows } from "../../compiler/loop.ts";
import { Found, Given } from "../method/layout.ts";
import { isLimited, type Problem, reachOf } from "../problem.ts";
import { Panel } from "./panel.ts";
import type { Tile } from "./tiles.ts";

/** The flux differences along one axis. The x sweep sets the rate, and the others add to it. */
export class Sweep {
  readonly #panel: Panel;
  readonly #fluxes: Float64Array;
  /** Its last plane marks the faces that the limiter changed. */
  readonly #limited: Float64Array;
  readonly #faces: Loop;
  readonly #limit?: Loop;
  readonly #difference: Loop;
  readonly #rows = new Rows();

  constructor(
    private readonly problem: Problem,
    axis: number,
    private readonly given: Float64Array,
    private readonly found: Float64Array,
  ) {
    const { points, plane } = this.#panel = new Panel(problem, axis);
    this.#faces = problem.loops(`faces${axis}`);
    this.#difference = problem.loops(`difference${axis}`);
    if (isLimited(problem)) this.#limit = problem.loops(`limit${axis}`);
    this.#fluxes = new Float64Array(points.length);
    this.#limited = new Float64Array(this.#limit ? points.length + plane : 0);
  }

  /** Works on one tile, whose findings start at `at`. */
  run(tile: Tile, state: Float64Array, rate: Float64Array, at: number): void {
    const { given, found } = this, panel = this.#panel, rows = this.#rows;
    panel.forEach(tile, state, given[Given.time], () => {
      const { points, cells, pitch } = panel;
      this.#faces(
        panel.sized(rows, cells + 1).use(0, points, 0, pitch).use(1, this.#fluxes, 0, pitch)
          .use(2, given),
      );
      this.#sealWalls();
      const fluxes = this.#limit ? this.#applyLimiter(tile, at) : this.#fluxes;
      const first = panel.firstCell * this.problem.model.variables.length;
      this.#difference(
        panel.sized(rows, cells).use(0, fluxes, 0, pitch).use(1, rate, first, panel.statePitch)
          .use(2, given).use(3, found, at),
      );
    });
  }

  /**
   * Nothing that a wall mirrors unchanged may cross it. The two split fluxes there cancel by
   * themselves only if the scheme is odd in its data, and a network need not be.
   */
  #sealWalls(): void {
    const { wallFaces, wallSigns, plane } = this.#panel;
    for (const face of wallFaces) {
      for (let v = 0; v < wallSigns.length; v++) {
        if (wallSigns[v] > 0) this.#fluxes[v * plane + face] = 0;
      }
    }
  }

  #applyLimiter(tile: Tile, at: number): Float64Array {
    const { given, found } = this, panel = this.#panel, limited = this.#limited;
    const { points, cells, pitch, axis } = panel;
    const beforeFirstFace = (reachOf(this.problem.stencil) - 1) * panel.step;
    this.#limit!(
      panel.sized(this.#rows, cells + 1).use(0, points, beforeFirstFace, pitch)
        .use(1, this.#fluxes, 0, pitch).use(2, limited, 0, pitch).use(3, given).use(4, found, at),
    );
    if (tile.from[axis] === tile.ends[axis][0].face) return limited;
    // The first face is also the last of another tile, and is counted there.
    for (let line = 0; line < panel.lines; line++) {
      found[at + Found.limitedFaces] -= limited[points.length + line * panel.lineStep];
    }
    return limited;
  }
}
