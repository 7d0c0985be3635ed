// Lax-Friedrichs splitting with a speed for each characteristic field.
import type { State } from "../../../equations/equation.ts";
import type { WholePointModel } from "../../../equations/forms.ts";
import type { Face } from "../flux.ts";

/** The greatest magnitude of each eigenvalue over the stencil. */
export function stencilSpeeds(model: WholePointModel, { states, axis }: Face): State {
  const eigenvalues = states.map((state) => model.eigenvalues!(state, axis));
  return states[0].map((_, k) => Math.max(...eigenvalues.map((speeds) => Math.abs(speeds[k]))));
}

/**
 * With G and W the projections of F and U, reconstructs (G ± αW)/2 from either side. A field whose
 * `direction` is 1 or -1 moves that way, and takes G from upwind alone.
 */
export function splitByField(
  model: WholePointModel,
  face: Face,
  speeds: State,
  directions: State = speeds.map(() => 0),
): State {
  const halfG = face.states.map((state) => face.toFields(model.flux(state, face.axis), 0.5));
  const halfW = face.states.map((state) => face.toFields(state, 0.5));
  return face.fromFields(directions.map((direction, k) => {
    const weight = direction === 0 ? 1 : 2, alpha = direction === 0 ? speeds[k] : 0;
    const plus = face.fromLeft(halfG.map((g, i) => weight * g[k] + alpha * halfW[i][k]));
    const minus = face.fromRight(halfG.map((g, i) => weight * g[k] - alpha * halfW[i][k]));
    return direction === 0 ? plus + minus : direction > 0 ? plus : minus;
  }));
}
