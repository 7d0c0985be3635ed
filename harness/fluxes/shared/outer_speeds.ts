import type { State } from "../../../equations/equation.ts";
import type { WholePointModel } from "../../../equations/forms.ts";

/** The least and the greatest eigenvalue of two states: the estimate of Davis (1988). */
export function outerSpeeds(
  model: WholePointModel,
  left: State,
  right: State,
  axis: number,
): [number, number] {
  const speeds = [...model.eigenvalues!(left, axis), ...model.eigenvalues!(right, axis)];
  return [Math.min(...speeds), Math.max(...speeds)];
}
