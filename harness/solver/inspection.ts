import type { Line } from "../../equations/equation.ts";
import { cellCount, spacing } from "./grid.ts";
import { createLine, positiveVariables, primitiveOf, readCells, STRIP_CELLS } from "./lines.ts";
import type { Problem } from "./problem.ts";
import { Note, WAVE_SPEED, type Workspace } from "./workspace.ts";

/** Looks through a state for values that are not allowed, and for the fastest waves. */
export class Inspection {
  readonly strips: number;
  readonly #cells: number;
  readonly #points: Line;
  readonly #primitive: Line;
  /** Each primitive variable must lie above its floor. */
  readonly #floors: Float64Array;
  readonly #speed = new Float64Array(STRIP_CELLS);
  readonly #frequency = new Float64Array(STRIP_CELLS);

  constructor(private readonly problem: Problem) {
    const { model, grid } = problem, variables = model.variables.length;
    this.#cells = cellCount(grid.n);
    this.strips = Math.ceil(this.#cells / STRIP_CELLS);
    this.#points = createLine(variables, STRIP_CELLS);
    this.#primitive = createLine(variables, STRIP_CELLS);
    this.#floors = new Float64Array(variables).fill(-Infinity);
    for (const v of positiveVariables(model)) this.#floors[v] = 0;
  }

  /** Works on one strip, and adds what it finds to the notes that start at `note`. */
  run(strip: number, { state, notes }: Workspace, note: number): void {
    if (notes[note + Note.badCell] >= 0) return;
    const { model, grid } = this.problem, points = this.#points;
    const first = strip * STRIP_CELLS, cells = Math.min(STRIP_CELLS, this.#cells - first);
    readCells(state, first * points.length, points.length, cells, points, 0);
    const primitive = primitiveOf(model, points, cells, this.#primitive);
    for (let v = 0; v < primitive.length; v++) {
      const values = primitive[v], floor = this.#floors[v];
      for (let i = 0; i < cells; i++) {
        if (values[i] > floor && values[i] < Infinity) continue;
        return noteBad(notes, note, first + i, v, values[i]);
      }
    }

    const speed = this.#speed, frequency = this.#frequency.fill(0);
    for (let axis = 0; axis < grid.n.length; axis++) {
      const perLength = 1 / spacing(grid, axis);
      model.waveSpeed(points, cells, axis, speed);
      let fastest = 0;
      for (let i = 0; i < cells; i++) {
        if (!(speed[i] >= 0)) return noteBad(notes, note, first + i, WAVE_SPEED, speed[i]);
        frequency[i] += speed[i] * perLength;
        if (speed[i] > fastest) fastest = speed[i];
      }
      const at = note + Note.axisFrequency + axis;
      notes[at] = Math.max(notes[at], fastest * perLength);
    }
    for (let i = 0; i < cells; i++) {
      if (frequency[i] <= notes[note + Note.frequency]) continue;
      notes[note + Note.frequency] = frequency[i];
      notes[note + Note.fastestCell] = first + i;
    }
  }
}

function noteBad(notes: Float64Array, note: number, cell: number, variable: number, value: number) {
  notes[note + Note.badCell] = cell;
  notes[note + Note.badVariable] = variable;
  notes[note + Note.badValue] = value;
}
