import { type Loop, Rows } from "../../compiler/loop.ts";
import { coordinate, stridesOf } from "../grid.ts";
import { Given, TILE } from "../method/layout.ts";
import type { Problem } from "../problem.ts";
import type { Tile } from "./tiles.ts";

/** Adds a problem's source to the rate. */
export class SourceTerm {
  readonly #centres: Float64Array[];
  readonly #values: Float64Array;
  readonly #unitFactor = new Float64Array(Given.length).fill(1);
  readonly #source: Loop;
  readonly #add: Loop;
  readonly #rows = new Rows();

  constructor(private readonly problem: Problem, private readonly given: Float64Array) {
    const { grid, model } = problem;
    this.#centres = [0, 1, 2].map((axis) =>
      axis < grid.n.length
        ? Float64Array.from({ length: grid.n[axis] }, (_, k) => coordinate(grid, axis, k))
        : new Float64Array(1)
    );
    this.#values = new Float64Array(TILE[0] * model.variables.length);
    this.#source = problem.loops("source");
    this.#add = problem.loops("addScaled");
  }

  run({ from, to }: Tile, state: Float64Array, rate: Float64Array): void {
    const { grid, model } = this.problem, m = model.variables.length, strides = stridesOf(grid.n);
    const [x, y, z] = this.#centres, rows = this.#rows, cells = to[0] - from[0];
    for (let k = from[2]; k < to[2]; k++) {
      for (let j = from[1]; j < to[1]; j++) {
        const first = m * (from[0] + j * strides[1] + k * strides[2]);
        this.#source(
          rows.size(cells).use(0, state, first).use(1, this.#values).use(2, this.given)
            .use(3, x, from[0]).use(4, y, j).use(5, z, k),
        );
        this.#add(
          rows.size(m * cells).use(0, rate, first).use(1, rate, first).use(2, this.#values)
            .use(3, rate, first).use(4, rate, first).use(5, this.#unitFactor),
        );
      }
    }
  }
}
