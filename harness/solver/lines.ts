import type { Line, Model } from "../../equations/equation.ts";
import { cellCount, type Grid, position } from "./grid.ts";

export const createLine = (variables: number, length: number): Float64Array[] =>
  Array.from({ length: variables }, () => new Float64Array(length));

/** The primitive variables of a line: `scratch`, or the line itself if they are the same. */
export function primitiveOf(model: Model, conserved: Line, count: number, scratch: Line): Line {
  if (!model.toPrimitive) return conserved;
  model.toPrimitive(conserved, count, scratch);
  return scratch;
}

export function conservedOf(model: Model, primitive: Line, count: number, scratch: Line): Line {
  if (!model.toConserved) return primitive;
  model.toConserved(primitive, count, scratch);
  return scratch;
}

/** Copies `count` entries of a state, `stride` apart from `offset`, into a line at `at`. */
export function readCells(
  state: Float64Array,
  offset: number,
  stride: number,
  count: number,
  line: Line,
  at: number,
): void {
  for (let v = 0; v < line.length; v++) {
    const values = line[v];
    for (let i = 0, from = offset + v; i < count; i++, from += stride) values[at + i] = state[from];
  }
}

/** The indices of the primitive variables that must stay above zero. */
export const positiveVariables = (model: Pick<Model, "variables" | "positive">): number[] =>
  (model.positive ?? []).map((name) => model.variables.indexOf(name));

/** One array for each conserved variable of a state. */
export function columnsOf(state: Float64Array, variables: number): Float64Array[] {
  const cells = state.length / variables, columns = createLine(variables, cells);
  readCells(state, 0, variables, cells, columns, 0);
  return columns;
}

/** The inverse of `columnsOf`. */
export function stateOf(columns: readonly ArrayLike<number>[]): Float64Array {
  const variables = columns.length, state = new Float64Array(variables * columns[0].length);
  columns.forEach((column, v) => {
    for (let cell = 0; cell < column.length; cell++) state[cell * variables + v] = column[cell];
  });
  return state;
}

/** Whole fields are converted this many cells at a time, so that no second copy is needed. */
const PIECE = 4096;

/** One array for each primitive variable of a state, which may be `out`. */
export function primitiveField(model: Model, state: Float64Array, out?: Line): Line {
  const m = model.variables.length, cells = state.length / m, field = out ?? createLine(m, cells);
  const [conserved, scratch] = [0, 1].map(() => createLine(m, Math.min(PIECE, cells)));
  for (let first = 0; first < cells; first += PIECE) {
    const count = Math.min(PIECE, cells - first);
    readCells(state, first * m, m, count, conserved, 0);
    primitiveOf(model, conserved, count, scratch)
      .forEach((values, v) => field[v].set(values.subarray(0, count), first));
  }
  return field;
}

/** The state whose primitive variables at each cell centre are `primitive(x, y)`, or in 3D `(x, y, z)`. */
export function sampleState(
  model: Model,
  grid: Grid,
  primitive: (x: number, y: number, ...z: number[]) => readonly number[],
): Float64Array {
  const m = model.variables.length, cells = cellCount(grid.n), state = new Float64Array(m * cells);
  const [columns, scratch] = [0, 1].map(() => createLine(m, Math.min(PIECE, cells)));
  for (let first = 0; first < cells; first += PIECE) {
    const count = Math.min(PIECE, cells - first);
    for (let i = 0; i < count; i++) {
      const [x, y = 0, z] = position(grid, first + i);
      const values = z === undefined ? primitive(x, y) : primitive(x, y, z);
      for (let v = 0; v < m; v++) columns[v][i] = values[v];
    }
    state.set(
      stateOf(conservedOf(model, columns, count, scratch)).subarray(0, m * count),
      m * first,
    );
  }
  return state;
}
