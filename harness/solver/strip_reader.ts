import type { Line } from "../../equations/equation.ts";
import { coordinate } from "./grid.ts";
import { conservedOf, createLine, readCells, STRIP_CELLS } from "./lines.ts";
import { type Problem, reachOf } from "./problem.ts";

/** Copies a stretch of one grid line out of a state, with the ghost points that it needs. */
export class StripReader {
  readonly points: Line;
  /** The distance in a state between neighbours along the axis. */
  readonly stride: number;
  /** Whether the strip last read begins, and ends, at a wall. */
  readonly walled = [false, false];
  readonly #lineStride: number;
  readonly #reach: number;
  readonly wallSigns: readonly number[];
  readonly #given: Line;
  readonly #converted: Line;

  constructor(private readonly problem: Problem, private readonly axis: number) {
    const { model, grid, stencil } = problem, variables = model.variables.length;
    this.#reach = reachOf(stencil);
    this.points = createLine(variables, STRIP_CELLS + 2 * this.#reach);
    this.stride = axis === 0 ? variables : variables * grid.n[0];
    this.#lineStride = axis === 0 ? variables * grid.n[0] : variables;
    this.wallSigns = model.wallSigns?.(axis) ?? [];
    this.#given = createLine(variables, 1);
    this.#converted = createLine(variables, 1);
  }

  /** Where in a state a cell of a line starts. */
  offset(line: number, index: number): number {
    return line * this.#lineStride + index * this.stride;
  }

  /** Fills `points` with cells `first … first + cells - 1` of a line and their neighbours. */
  read(state: Float64Array, time: number, line: number, first: number, cells: number): void {
    const start = first - this.#reach, end = first + cells + this.#reach;
    const from = Math.max(start, 0), to = Math.min(end, this.problem.grid.n[this.axis]);
    this.walled[0] = this.walled[1] = false;
    readCells(state, this.offset(line, from), this.stride, to - from, this.points, from - start);
    for (let i = start; i < from; i++) this.#fillGhost(state, time, line, i, i - start);
    for (let i = to; i < end; i++) this.#fillGhost(state, time, line, i, i - start);
    this.walled[0] &&= first === 0;
    this.walled[1] &&= first + cells === to;
  }

  #fillGhost(state: Float64Array, time: number, line: number, index: number, at: number): void {
    const { grid, boundaries } = this.problem, { axis, points } = this, n = grid.n[axis];
    const boundary = boundaries[axis][index < 0 ? 0 : 1];
    let rule;
    if (typeof boundary === "function") {
      const along = coordinate(grid, axis, index);
      const across = grid.n.length === 1 ? 0 : coordinate(grid, 1 - axis, line);
      rule = axis === 0 ? boundary(along, across, time) : boundary(across, along, time);
    } else rule = boundary;
    if (typeof rule === "object") return this.#setGhost(rule, at);

    let source;
    if (rule === "periodic") source = index < 0 ? index + n : index - n;
    else if (rule === "outflow") source = index < 0 ? 0 : n - 1;
    else if (rule === "wall") source = index < 0 ? -1 - index : 2 * n - 1 - index;
    else throw new Error(`a boundary gave ${rule}; it must give a state, "wall" or "outflow"`);
    const offset = this.offset(line, source), mirrored = rule === "wall";
    if (mirrored && index === -1) this.walled[0] = true;
    if (mirrored && index === n) this.walled[1] = true;
    for (let v = 0; v < points.length; v++) {
      points[v][at] = mirrored ? this.wallSigns[v] * state[offset + v] : state[offset + v];
    }
  }

  #setGhost(primitive: readonly number[], at: number): void {
    const { points } = this;
    for (let v = 0; v < points.length; v++) this.#given[v][0] = primitive[v];
    const conserved = conservedOf(this.problem.model, this.#given, 1, this.#converted);
    for (let v = 0; v < points.length; v++) points[v][at] = conserved[v][0];
  }
}
