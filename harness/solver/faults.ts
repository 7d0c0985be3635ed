// Where a run went wrong. The tasks only say that it did, and these look cell by cell.
import { Rows } from "../compiler/loop.ts";
import { cellCount } from "./grid.ts";
import { createLine, positiveVariables, primitiveField, readCells } from "./lines.ts";
import { Found } from "./method/layout.ts";
import { solidCells } from "./obstacles.ts";
import type { Problem } from "./problem.ts";

/** Among this many cells, a fault in an earlier variable is named first: it is the likely cause. */
const NEIGHBOURS = 128;

export interface BadValue {
  readonly cell: number;
  readonly quantity: string;
  readonly value: number;
}

export function firstBadValue(problem: Problem, state: Float64Array): BadValue {
  const { model, grid } = problem, m = model.variables.length, positive = positiveVariables(model);
  const solid = solidCells(grid, problem.obstacles),
    [speed, ...points] = createLine(1 + m, NEIGHBOURS);
  for (let first = 0; first < state.length / m; first += NEIGHBOURS) {
    const part = state.subarray(first * m, (first + NEIGHBOURS) * m), count = part.length / m;
    const find = (quantity: string, values: Float64Array, isAllowed: (x: number) => boolean) => {
      const i = values.findIndex((x, i) => i < count && !solid?.[first + i] && !isAllowed(x));
      return i < 0 ? undefined : { cell: first + i, quantity, value: values[i] };
    };
    for (const [v, values] of primitiveField(model, part).entries()) {
      const floor = positive.includes(v) ? 0 : -Infinity;
      const bad = find(model.variables[v], values, (x) => x > floor && x < Infinity);
      if (bad) return bad;
    }
    readCells(part, 0, m, count, points, 0);
    for (let axis = 0; axis < grid.n.length; axis++) {
      model.waveSpeed(points, count, axis, speed);
      const bad = find("wave speed", speed, (x) => x >= 0);
      if (bad) return bad;
    }
    if (!model.viscous) continue;
    for (let i = 0; i < count; i++) {
      speed[i] = model.viscous.diffusivity(points.map((values) => values[i]));
    }
    const bad = find("diffusivity", speed, (x) => x >= 0);
    if (bad) return bad;
  }
  throw new Error("the equation gives another result for the same state");
}

/** The first cell whose rates do not add up to a finite number. */
export function firstBadRate({ model }: Problem, rate: Float64Array): number {
  const m = model.variables.length;
  for (let at = 0, sum = 0; at < rate.length; at++) {
    sum = at % m === 0 ? rate[at] : sum + rate[at];
    if (!Number.isFinite(sum)) return Math.floor(at / m);
  }
  return 0;
}

/** The first cell that has the largest Σ speed/dx. */
export function fastestCell(problem: Problem, state: Float64Array, given: Float64Array): number {
  const { model, grid } = problem, solid = solidCells(grid, problem.obstacles);
  const found = new Float64Array(Found.length), inspect = problem.loops("inspect");
  const rows = new Rows().size(1).use(1, given).use(2, found);
  let fastest = 0;
  for (let cell = 0; cell < cellCount(grid.n); cell++) {
    const before = found[Found.frequency];
    if (!solid?.[cell]) inspect(rows.use(0, state, cell * model.variables.length));
    if (found[Found.frequency] > before) fastest = cell;
  }
  return fastest;
}
