// A model at single states, and the linear algebra to judge it by.
import type { Model } from "../../equations/equation.ts";
import { createLine } from "../solver/lines.ts";
import { worst } from "./finding.ts";

export type Vector = number[];
export type Matrix = Vector[];

const dot = (a: Vector, b: Vector) => a.reduce((sum, value, k) => sum + value * b[k], 0);
export const transposed = (a: Matrix) => a[0].map((_, k) => a.map((row) => row[k]));
export const times = (a: Matrix, b: Matrix) =>
  a.map((row) => transposed(b).map((column) => dot(row, column)));
export const sizeOf = (a: Matrix) => worst(a.flat().map(Math.abs));
export const lineOf = (...states: Vector[]) =>
  transposed(states).map((values) => Float64Array.from(values));

/** Gelfand's formula, by repeated squaring. */
export function spectralRadius(matrix: Matrix): number {
  let logarithm = 0;
  for (let k = 0; k < 40; k++) {
    const size = sizeOf(matrix);
    if (size === 0) return 0;
    logarithm += Math.log(size) / 2 ** k;
    const unit = matrix.map((row) => row.map((value) => value / size));
    matrix = times(unit, unit);
  }
  return Math.exp(logarithm);
}

/** The size of each variable over some states. */
export const scalesOf = (states: Vector[]): Vector =>
  transposed(states).map((values) => sizeOf([values]) || 1);

/** A model's methods at single states. */
export class Pointwise {
  /** `scales` are the sizes of the conserved variables, each in its own unit. */
  constructor(private readonly model: Model, readonly axis: number, readonly scales: Vector) {}

  /**
   * A matrix in the basis of the columns of `right`, as it would be if they all had size 1 in
   * units of `scales`.
   */
  balanced(matrix: Matrix, right: Matrix): Matrix {
    const sizes = transposed(right).map((column) =>
      worst(column.map((value, v) => Math.abs(value) / this.scales[v]))
    );
    return matrix.map((row, k) => row.map((value, j) => value * sizes[k] / sizes[j]));
  }

  flux(state: Vector): Vector {
    const out = lineOf(state.map(() => NaN));
    this.model.flux(lineOf(state), 1, this.axis, out);
    return out.map(([value]) => value);
  }

  speed(state: Vector): number {
    const out = Float64Array.of(NaN);
    this.model.waveSpeed(lineOf(state), 1, this.axis, out);
    return out[0];
  }

  /** By central differences. */
  jacobian(state: Vector): Matrix {
    return transposed(state.map((value, k) => {
      const h = 1e-6 * Math.max(Math.abs(value), 1e-3 * this.scales[k]);
      const above = this.flux(state.with(k, value + h)),
        below = this.flux(state.with(k, value - h));
      return above.map((flux, row) => (flux - below[row]) / (2 * h));
    }));
  }

  /**
   * L with the left vectors as rows, R with the right ones as columns. The second face's, so that
   * indexing is tried.
   */
  vectors(before: Vector, after: Vector): [Matrix, Matrix] {
    const m = before.length, [left, right] = createLine(2, 2 * m * m);
    this.model.eigenvectors!(lineOf(after, before, after), 2, this.axis, left, right);
    const rows = (flat: Float64Array) =>
      before.map((_, k) => [...flat.subarray((m + k) * m, (m + k + 1) * m)]);
    return [rows(left), transposed(rows(right))];
  }
}
