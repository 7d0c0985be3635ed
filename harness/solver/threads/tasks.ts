// The work of a step, as tasks that each fall into one part for each tile.
import { type SumName, SUMS } from "../../../integrators/combine.ts";
import { Rows } from "../../compiler/loop.ts";
import { stridesOf } from "../grid.ts";
import { Found } from "../method/layout.ts";
import type { Problem } from "../problem.ts";
import { SourceTerm } from "../sweeps/source_term.ts";
import { Sweep } from "../sweeps/sweep.ts";
import { type Tile, tilesOf } from "../sweeps/tiles.ts";
import { ViscousTerm } from "../sweeps/viscous_term.ts";

/** `rate` takes a state and its rate; `inspect` and `speeds` a state; a sum its result and terms. */
export type Task = "rate" | "inspect" | "speeds" | SumName;

export const TASKS = ["rate", "inspect", "speeds", ...Object.keys(SUMS)] as Task[];

export class Tasks {
  readonly tiles: readonly Tile[];
  readonly #sweeps: Sweep[];
  readonly #viscous?: ViscousTerm;
  readonly #source?: SourceTerm;
  readonly #strides: readonly number[];
  readonly #rows = new Rows();

  /** `found` has room for `Found` of each tile. */
  constructor(
    private readonly problem: Problem,
    workers: number,
    readonly given: Float64Array,
    readonly found: Float64Array,
  ) {
    this.tiles = tilesOf(problem, workers);
    this.#sweeps = problem.grid.n.map((_, axis) => new Sweep(problem, axis, given, found));
    if (problem.model.viscous) this.#viscous = new ViscousTerm(problem, given, found);
    if (problem.source) this.#source = new SourceTerm(problem, given);
    this.#strides = stridesOf(problem.grid.n).map((k) => k * problem.model.variables.length);
  }

  run(task: Task, part: number, vectors: readonly Float64Array[]): void {
    if (task !== "rate" && task !== "inspect" && task !== "speeds") {
      return this.#sum(task, part, vectors);
    }
    const tile = this.tiles[part], at = part * Found.length, [state, rate] = vectors;
    this.found.fill(0, at, at + Found.length);
    if (tile.solid) return task === "rate" ? this.#clear(tile, rate) : undefined;
    if (task !== "rate") return this.#reduce(task, tile, state, at);
    for (const sweep of this.#sweeps) sweep.run(tile, state, rate, at);
    this.#viscous?.run(tile, state, rate, at);
    this.#source?.run(tile, state, rate);
  }

  #reduce(task: "inspect" | "speeds", { from, to }: Tile, state: Float64Array, at: number): void {
    const [x, y, z] = this.#strides, loop = this.problem.loops(task);
    for (let k = from[2]; k < to[2]; k++) {
      loop(
        this.#rows.size(to[0] - from[0], to[1] - from[1])
          .use(0, state, from[0] * x + from[1] * y + k * z, y).use(1, this.given)
          .use(2, this.found, at),
      );
    }
  }

  #clear({ from, to }: Tile, rate: Float64Array): void {
    const [x, y, z] = this.#strides;
    for (let k = from[2]; k < to[2]; k++) {
      for (let j = from[1]; j < to[1]; j++) {
        rate.fill(0, from[0] * x + j * y + k * z, to[0] * x + j * y + k * z);
      }
    }
  }

  #sum(name: SumName, part: number, vectors: readonly Float64Array[]): void {
    const [out] = vectors, share = 8 * Math.ceil(out.length / this.tiles.length / 8);
    const first = part * share, rows = this.#rows.size(Math.min(share, out.length - first));
    for (let k = 0; k < 5; k++) rows.use(k, vectors[k] ?? out, first);
    this.problem.loops(name)(rows.use(5, this.given));
  }
}
