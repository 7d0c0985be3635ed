import type { Line } from "../../equations/equation.ts";
import { cellCount, coordinate, spacing } from "./grid.ts";
import { conservedOf, createLine } from "./lines.ts";
import { type Problem, reachOf } from "./problem.ts";

/** The states that a problem's boundary functions prescribe at its ghost points. */
export class BoundaryStates {
  readonly #ghosts: { rule: (x: number, y: number, t: number) => unknown; x: number; y: number }[] =
    [];
  readonly #primitive: Line;
  readonly #conserved: Line;
  readonly #speed: Float64Array;
  readonly #frequency: Float64Array;

  constructor(private readonly problem: Problem) {
    const { grid, boundaries, stencil, model } = problem;
    boundaries.forEach((sides, axis) =>
      sides.forEach((rule, side) => {
        if (typeof rule !== "function") return;
        for (let line = 0; line < cellCount(grid.n) / grid.n[axis]; line++) {
          const across = grid.n.length === 1 ? 0 : coordinate(grid, 1 - axis, line);
          for (let depth = 0; depth < reachOf(stencil); depth++) {
            const along = coordinate(grid, axis, side === 0 ? -1 - depth : grid.n[axis] + depth);
            this.#ghosts.push({
              rule,
              x: axis === 0 ? along : across,
              y: axis === 0 ? across : along,
            });
          }
        }
      })
    );
    this.#primitive = createLine(model.variables.length, this.#ghosts.length);
    this.#conserved = createLine(model.variables.length, this.#ghosts.length);
    [this.#speed, this.#frequency] = createLine(2, this.#ghosts.length);
  }

  get exist(): boolean {
    return this.#ghosts.length > 0;
  }

  /** The conserved states at a time. Valid until the next call. */
  at(time: number): { points: Line; count: number } {
    const primitive = this.#primitive;
    let count = 0;
    for (const { rule, x, y } of this.#ghosts) {
      const state = rule(x, y, time);
      if (typeof state !== "object") continue;
      for (let v = 0; v < primitive.length; v++) primitive[v][count] = (state as number[])[v];
      count++;
    }
    return { points: conservedOf(this.problem.model, primitive, count, this.#conserved), count };
  }

  /** The largest Σ speed/dx at a time, then the largest speed/dx of each axis. */
  frequencies(time: number): number[] {
    const { model, grid } = this.problem, { points, count } = this.at(time);
    const speed = this.#speed, frequency = this.#frequency.fill(0, 0, count), largest = [0];
    for (let axis = 0; axis < grid.n.length; axis++) {
      const perLength = 1 / spacing(grid, axis);
      model.waveSpeed(points, count, axis, speed);
      largest.push(0);
      for (let i = 0; i < count; i++) {
        frequency[i] += speed[i] * perLength;
        if (frequency[i] > largest[0]) largest[0] = frequency[i];
        if (speed[i] * perLength > largest[1 + axis]) largest[1 + axis] = speed[i] * perLength;
      }
    }
    return largest;
  }
}
