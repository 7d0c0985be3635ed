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

/** One array for each primitive variable of a state. */
export function primitiveField(model: Model, state: Float64Array): Line {
  const variables = model.variables.length, cells = state.length / variables;
  return primitiveOf(model, columnsOf(state, variables), cells, createLine(variables, cells));
}

/** The state whose primitive variables at each cell centre are `primitive(x, y)`, or in 3D `(x, y, z)`. */
export function sampleState(
  model: Model,
  grid: Grid,
  primitive: (x: number, y: number, ...z: number[]) => readonly number[],
): Float64Array {
  const variables = model.variables.length, cells = cellCount(grid.n);
  const columns = createLine(variables, cells);
  for (let cell = 0; cell < cells; cell++) {
    const [x, y = 0, z] = position(grid, cell);
    const values = z === undefined ? primitive(x, y) : primitive(x, y, z);
    for (let v = 0; v < variables; v++) columns[v][cell] = values[v];
  }
  return stateOf(conservedOf(model, columns, cells, createLine(variables, cells)));
}
