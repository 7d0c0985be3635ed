// The right-hand side on a line of unit cells, and its adjoint. A state has a plane for each
// variable, with cell 0 at GHOSTS.
import type { Equation, Model } from "../../../equations/equation.ts";
import { Rows } from "../../compiler/loop.ts";
import { range } from "../../solver/method/places.ts";
import type { TrainingProblem } from "../shared/problems/training_problem.ts";
import {
  FACE_ARRAYS,
  type FaceLoops,
  faceLoops,
  GHOSTS,
  PITCH,
  type SchemeLoops,
} from "./loops.ts";
import { type BackwardPass, SchemeAdjoint } from "./scheme_adjoint.ts";

/** The input of one evaluation, and what its adjoint needs again. */
export interface Stage {
  readonly state: Float64Array;
  /** The scheme's. */
  readonly values: Float64Array;
  /** The faces before the first and after the last see uniform data, and are left out. */
  faces: readonly [first: number, count: number];
}

export class LineRate {
  readonly model: Model;
  readonly m: number;
  readonly #loops: FaceLoops;
  readonly #schemeAdjoint: SchemeAdjoint;
  readonly #rows = new Rows();
  readonly #arrays: Record<typeof FACE_ARRAYS[number], Float64Array>;
  #cells = 0;
  #ghosts: { at: number; from: number; sign: number }[] = [];

  constructor(equation: Equation, private readonly scheme: SchemeLoops) {
    this.model = equation.create({ ...equation.parameters }, { dimensions: 1 });
    const m = this.m = this.model.variables.length;
    const planes = (count: number) => new Float64Array(count * m * PITCH);
    this.#loops = faceLoops(equation, m);
    this.#schemeAdjoint = new SchemeAdjoint(scheme.adjoints, 2 * m);
    this.#arrays = {
      state: planes(0),
      values: planes(0),
      stencils: planes(12),
      fluxes: planes(1),
      valueAdjoints: planes(2),
      stencilAdjoints: planes(12),
      fluxAdjoints: planes(1),
      pointAdjoints: planes(6),
    };
  }

  useGrid({ cells, boundaries }: TrainingProblem): void {
    const sourceOf = (i: number) => {
      if (boundaries === "periodic") return (i + cells) % cells;
      if (boundaries === "outflow") return i < 0 ? 0 : cells - 1;
      return i < 0 ? -1 - i : 2 * cells - 1 - i;
    };
    this.#cells = cells;
    this.#ghosts = range(this.m).flatMap((v) =>
      range(GHOSTS).flatMap((k) => [-1 - k, cells + k]).map((i) => ({
        at: v * PITCH + GHOSTS + i,
        from: v * PITCH + GHOSTS + sourceOf(i),
        sign: boundaries === "wall" ? this.model.wallSigns!(0)[v] : 1,
      }))
    );
  }

  /** Adds `factor` times the rate of the stage's state to `out`. */
  addRate(stage: Stage, parameters: Float64Array, factor: number, out: Float64Array): void {
    const { state } = stage, { stencils, fluxes } = this.#arrays;
    for (const { at, from, sign } of this.#ghosts) state[at] = sign * state[from];
    const [first, count] = stage.faces = this.#activeFaces(state);
    this.#onFaces("stencils", stage);
    this.scheme.values(
      this.#rows.size(count, 2 * this.m).use(0, stencils, first, 6 * PITCH).use(1, parameters)
        .use(2, stage.values, first, PITCH),
    );
    this.#onFaces("fluxes", stage);
    for (let plane = 0; plane < out.length; plane += PITCH) {
      for (let at = plane + first, end = at + count - 1; at < end; at++) {
        out[at + GHOSTS] += factor * (fluxes[at] - fluxes[at + 1]);
      }
    }
  }

  /** From the adjoint of `addRate`'s `out`, adds to that of its state and to the gradient. */
  addAdjoints(
    pass: BackwardPass,
    stage: Stage,
    factor: number,
    ofOut: Float64Array,
    ofState: Float64Array,
  ): void {
    const { stencils, fluxAdjoints, valueAdjoints, stencilAdjoints, pointAdjoints } = this.#arrays;
    const [first, count] = stage.faces, last = first + count - 1, { m } = this;
    for (let plane = 0; plane < ofOut.length; plane += PITCH) {
      for (let face = first, before = 0; face <= last; face++) {
        const after = face < last ? ofOut[plane + GHOSTS + face] : 0;
        fluxAdjoints[plane + face] = factor * (after - before);
        before = after;
      }
    }
    this.#onFaces("stencils", stage);
    this.#onFaces("valueAdjoints", stage);
    this.#schemeAdjoint.apply(pass, [first, last], stencils, valueAdjoints, stencilAdjoints);
    this.#onFaces("pointAdjoints", stage);
    for (let k = 0; k < 6 * m; k++) {
      const from = k * PITCH, to = k % m * PITCH + Math.floor(k / m);
      for (let face = first; face <= last; face++) ofState[to + face] += pointAdjoints[from + face];
    }
    for (const { at, from, sign } of this.#ghosts) {
      ofState[from] += sign * ofState[at];
      ofState[at] = 0;
    }
  }

  #activeFaces(state: Float64Array): Stage["faces"] {
    const isLevel = (point: number) => {
      for (let at = point; at < state.length; at += PITCH) {
        if (state[at] !== state[at + 1]) return false;
      }
      return true;
    };
    let low = 0, high = this.#cells + 2 * GHOSTS - 2;
    while (low < high && isLevel(low)) low++;
    while (low < high && isLevel(high)) high--;
    // Face k sees the points k to k + 5.
    const first = Math.max(0, low - 5), last = Math.min(this.#cells, high + 1);
    return [first, last - first + 1];
  }

  #onFaces(loop: keyof FaceLoops, { state, values, faces: [first, count] }: Stage): void {
    const arrays = this.#arrays, rows = this.#rows.size(count);
    arrays.state = state, arrays.values = values;
    FACE_ARRAYS.forEach((name, k) => rows.use(k, arrays[name], first));
    this.#loops[loop](rows);
  }
}
