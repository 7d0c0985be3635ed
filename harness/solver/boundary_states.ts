import type { Line, Model, State } from "../../equations/equation.ts";
import { pointFormOf } from "../../equations/forms.ts";
import { cellCount, coordinate, position, spacing } from "./grid.ts";
import { conservedOf, createLine } from "./lines.ts";
import { viscousFrequency } from "./method/viscous_passes.ts";
import { cellsOf } from "./obstacles.ts";
import { askBoundary, type Problem, reachOf } from "./problem.ts";

/** Converts primitive states. A boundary mostly repeats its last one, so that is remembered. */
export function conserving(model: Model): (primitive: State) => State {
  const { toConserved } = pointFormOf(model), last = new Float64Array(model.variables.length);
  let conserved: State | undefined;
  return (primitive) => {
    for (let v = 0; v < last.length; v++) {
      if (!Object.is(last[v], primitive[v])) last[v] = primitive[v], conserved = undefined;
    }
    return conserved ??= toConserved([...last]);
  };
}

/** The states that a problem's boundary functions prescribe at its ghost points. */
export class BoundaryStates {
  readonly #ghosts: { rule: Parameters<typeof askBoundary>[0]; place: number[] }[] = [];
  readonly #primitive: Line;
  readonly #conserved: Line;
  readonly #speed: Float64Array;
  readonly #frequency: Float64Array;

  constructor(private readonly problem: Problem) {
    const { grid, boundaries, stencil, model, obstacles = [] } = problem;
    const boxes = obstacles.map((obstacle) => cellsOf(grid, obstacle));
    const isSolid = (place: number[]) =>
      boxes.some((box) =>
        box.every(([a, b], d) =>
          coordinate(grid, d, a) <= place[d] && place[d] < coordinate(grid, d, b)
        )
      );
    boundaries.forEach((sides, axis) =>
      sides.forEach((rule, side) => {
        if (typeof rule !== "function") return;
        const lines = { ...grid, n: grid.n.with(axis, 1) };
        for (let line = 0; line < cellCount(lines.n); line++) {
          const at = (depth: number) =>
            position(lines, line).with(
              axis,
              coordinate(grid, axis, side === 0 ? -1 - depth : grid.n[axis] + depth),
            );
          if (isSolid(at(-1))) continue;
          for (let depth = 0; depth < reachOf(stencil); depth++) {
            this.#ghosts.push({ rule, place: at(depth) });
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

  /** The conserved states at a time, less repeats. Valid until the next call. */
  at(time: number): { points: Line; count: number } {
    const primitive = this.#primitive;
    let count = 0;
    for (const { rule, place } of this.#ghosts) {
      const state = askBoundary(rule, place, place.length, time);
      if (typeof state !== "object") continue;
      let isNew = count === 0;
      for (let v = 0; v < primitive.length; v++) {
        primitive[v][count] = state[v];
        isNew ||= state[v] !== primitive[v][count - 1];
      }
      if (isNew) count++;
    }
    return { points: conservedOf(this.problem.model, primitive, count, this.#conserved), count };
  }

  /** The largest Σ speed/dx at a time, with diffusion's share; then the largest speed/dx of each axis. */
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
    for (let i = 0; model.viscous && i < count; i++) {
      const diffusivity = model.viscous.diffusivity(points.map((values) => values[i]));
      const perLength = grid.n.map((_, axis) => 1 / spacing(grid, axis));
      const total = frequency[i] + viscousFrequency(diffusivity, perLength);
      if (total > largest[0]) largest[0] = total;
    }
    return largest;
  }
}
