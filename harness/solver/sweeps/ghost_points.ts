import { conserving } from "../boundary_states.ts";
import { coordinate, stridesOf } from "../grid.ts";
import {
  askBoundary,
  badAnswer,
  isWall,
  mirrorSigns,
  type Problem,
  type Wall,
} from "../problem.ts";

/** The conserved state at any point outside a grid without obstacles, beyond its edges too. */
export class GhostPoints {
  readonly #index = [0, 0, 0];
  readonly #place = [0, 0, 0];
  readonly #signs: Float64Array;
  readonly #strides: readonly number[];
  readonly #mirrors: Record<Wall, readonly number[]>[];
  readonly #conserved: (primitive: readonly number[]) => readonly number[];

  constructor(private readonly problem: Problem) {
    const { model, grid } = problem;
    this.#signs = new Float64Array(model.variables.length);
    this.#strides = stridesOf(grid.n);
    this.#mirrors = grid.n.map((_, axis) => mirrorSigns(problem, axis));
    this.#conserved = conserving(model);
  }

  /** Writes the state at a point to `out`, from `at` on. */
  read(state: Float64Array, time: number, point: readonly number[], out: Float64Array, at: number) {
    const index = this.#index, signs = this.#signs.fill(1), m = signs.length;
    for (let d = 0; d < 3; d++) index[d] = point[d];
    let given: readonly number[] | undefined;
    for (let axis; !given && (axis = this.#nextAxis()) >= 0;) {
      const n = this.problem.grid.n[axis], isLow = index[axis] < 0;
      const answer = this.ruleAt(axis, index, time);
      if (typeof answer === "object") given = this.#conserved(answer);
      else if (answer === "periodic") index[axis] += isLow ? n : -n;
      else if (answer === "outflow") index[axis] = isLow ? 0 : n - 1;
      else if (!isWall(answer)) throw badAnswer(answer);
      else {
        index[axis] = (isLow ? -1 : 2 * n - 1) - index[axis];
        const mirror = this.#mirrors[axis][answer];
        for (let v = 0; v < m; v++) signs[v] *= mirror[v];
      }
    }
    const first = m * (index[0] + index[1] * this.#strides[1] + index[2] * this.#strides[2]);
    for (let v = 0; v < m; v++) out[at + v] = signs[v] * (given ? given[v] : state[first + v]);
  }

  /** What the boundary says of a point that lies outside along `axis`. */
  ruleAt(axis: number, index: readonly number[], time: number) {
    const { grid, boundaries } = this.problem, rule = boundaries[axis][index[axis] < 0 ? 0 : 1];
    if (typeof rule !== "function") return rule;
    for (let d = 0; d < grid.n.length; d++) this.#place[d] = coordinate(grid, d, index[d]);
    return askBoundary(rule, this.#place, grid.n.length, time);
  }

  /** The signs of the conserved variables in a wall. */
  signsOf(axis: number, wall: Wall): readonly number[] {
    return this.#mirrors[axis][wall];
  }

  /** Functions come last, so that they are asked beyond an edge only where two of them meet. */
  #nextAxis(): number {
    const { grid: { n }, boundaries } = this.problem, index = this.#index;
    let found = -1;
    for (let axis = 0; axis < n.length; axis++) {
      if (index[axis] >= 0 && index[axis] < n[axis]) continue;
      if (typeof boundaries[axis][index[axis] < 0 ? 0 : 1] !== "function") return axis;
      if (found < 0) found = axis;
    }
    return found;
  }
}
