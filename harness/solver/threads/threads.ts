import { cellCount } from "../grid.ts";
import { Found, Given } from "../method/layout.ts";
import type { Problem } from "../problem.ts";
import { tilesOf } from "../sweeps/tiles.ts";
import { type Task, Tasks } from "./tasks.ts";

/** The vectors of a run, each the size of a state. `work` begins those of the integrator. */
export const Slot = { state: 0, saved: 1, side: 2, work: 3, count: 6 } as const;

/** Whoever does the tasks of a run. */
export interface Threads {
  readonly tasks: Tasks;
  /** Whether they can work on a vector where it is. They always can on those of `vector`. */
  readonly reachAnyVector: boolean;
  vector(slot: number): Float64Array;
  /** Returns when every part is done. */
  run(task: Task, vectors: readonly Float64Array[]): void;
}

/** The calling thread on its own. */
export class OneThread implements Threads {
  readonly tasks: Tasks;
  readonly reachAnyVector = true;
  readonly #vectors: Float64Array[] = [];

  constructor(private readonly problem: Problem) {
    const found = new Float64Array(tilesOf(problem, 1).length * Found.length);
    this.tasks = new Tasks(problem, 1, new Float64Array(Given.length), found);
  }

  vector(slot: number): Float64Array {
    const { grid, model } = this.problem;
    return this.#vectors[slot] ??= new Float64Array(cellCount(grid.n) * model.variables.length);
  }

  run(task: Task, vectors: readonly Float64Array[]): void {
    for (let part = 0; part < this.tasks.tiles.length; part++) this.tasks.run(task, part, vectors);
  }
}
