// An equation's eigenvalues against its flux Jacobian.
import type { Model } from "../../equations/equation.ts";
import { worst } from "./finding.ts";
import { type Matrix, type Pointwise, sizeOf, times, type Vector } from "./pointwise.ts";

const sum = (values: readonly number[]) => values.reduce((a, b) => a + b);
const diagonalOf = (matrix: Matrix) => matrix.map((row, k) => row[k]);

/** In units of `speed`. With eigenvectors their order counts too; without, their power sums do. */
export function eigenvalueGap(model: Model, at: Pointwise, state: Vector, speed: number): number {
  const given = model.eigenvalues!(state, at.axis).map((value) => value / speed);
  if (given.length !== state.length) return NaN;
  const jacobian = at.jacobian(state).map((row) => row.map((value) => value / speed));
  if (model.eigenvectors) {
    const [left, right] = at.vectors(state, state);
    const product = at.balanced(times(left, times(jacobian, right)), right);
    const found = diagonalOf(product), norms = diagonalOf(times(left, right));
    // Wrong eigenvectors have a check of their own, and say nothing of the order.
    if (sizeOf(product.map((row, k) => row.with(k, 0))) <= 1e-5 * sizeOf(product)) {
      return worst(given.map((value, k) => Math.abs(found[k] / norms[k] - value)));
    }
  }
  let power = jacobian;
  return worst(given.map((_, k) => {
    if (k > 0) power = times(power, jacobian);
    return Math.abs(sum(diagonalOf(power)) - sum(given.map((value) => value ** (k + 1))));
  }));
}

/** Whether a scalar law's eigenvalue is monotone over these states. */
export function isConvex(model: Model, states: readonly Vector[], axis: number): boolean {
  const speeds = states.toSorted(([a], [b]) => a - b).map((u) => model.eigenvalues!(u, axis)[0]);
  const changes = speeds.slice(1).map((speed, k) => speed - speeds[k]);
  const noise = 1e-12 * worst(speeds.map(Math.abs));
  return changes.every((d) => d >= -noise) || changes.every((d) => d <= noise);
}
