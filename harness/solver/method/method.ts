import type { State } from "../../../equations/equation.ts";
import type { WholePointModel } from "../../../equations/forms.ts";
import type { FaceFlux } from "../../fluxes/flux.ts";
import type { Stencil } from "../problem.ts";

/** A scheme's face value, as a list of one, from the values of its stencil. */
export type Reconstruct = (stencil: readonly number[]) => readonly number[];

/** All that the formulas of a run depend on. The grid is not among it. */
export interface Method {
  readonly model: WholePointModel;
  readonly flux: FaceFlux;
  readonly stencil: Stencil;
  /** One for each axis. */
  readonly schemes: readonly Reconstruct[];
  readonly limited: boolean;
  readonly needsLargestSpeeds: boolean;
  /** Takes the primitive state, then the position and the time. */
  readonly source?: (state: State, ...placeAndTime: number[]) => State;
}
