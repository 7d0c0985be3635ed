// Between plugins and lists of numbers. A copy of this module is traced along with them.
import type { State } from "../../equations/equation.ts";
import type { WholePointModel } from "../../equations/forms.ts";
import type { Kernel, Reconstruction } from "../../schemes/scheme.ts";
import type { Method, Reconstruct } from "../solver/method/method.ts";

type Call = (inputs: State) => State;

/** Calls that stand for a model's methods, where those cannot be traced. One for each axis. */
export interface ModelCalls {
  readonly toPrimitive: Call;
  readonly toConserved: Call;
  readonly flux: readonly Call[];
  readonly waveSpeed: readonly Call[];
  readonly eigenvalues?: readonly Call[];
  /** From two states to the left vectors and then the right ones. */
  readonly eigenvectors?: readonly Call[];
  /** The flux takes the state and then its gradients. */
  readonly viscous?: { state: Call; flux: readonly Call[]; diffusivity: Call };
}

export function schemeOnList(made: Kernel | Reconstruction, left: number): Reconstruct {
  const { value, batch }: Reconstruction = typeof made === "function" ? { value: made } : made;
  return (values) => {
    const stencil = Float64Array.from(values), out = new Float64Array(1);
    if (value) return [value(stencil, left)];
    batch!(stencil, 1, out);
    return [out[0]];
  };
}

export function modelOfCalls(
  { variables, positive }: Pick<WholePointModel, "variables" | "positive">,
  signs: readonly State[] | undefined,
  calls: ModelCalls,
): WholePointModel {
  const m = variables.length, { eigenvalues, eigenvectors, viscous } = calls;
  return {
    variables,
    positive,
    toPrimitive: calls.toPrimitive,
    toConserved: calls.toConserved,
    flux: (state, axis) => calls.flux[axis](state),
    waveSpeed: (state, axis) => calls.waveSpeed[axis](state)[0],
    eigenvalues: eigenvalues && ((state, axis) => eigenvalues[axis](state)),
    eigenvectors: eigenvectors && ((before, after, axis) => {
      const all = eigenvectors[axis]([...before, ...after]);
      const from = (first: number) =>
        variables.map((_, k) => all.slice(first + k * m, first + (k + 1) * m));
      return { left: from(0), right: from(m * m) };
    }),
    wallSigns: signs && ((axis) => signs[axis]),
    viscous: viscous && {
      state: viscous.state,
      flux: (state, gradients, axis) => viscous.flux[axis]([...state, ...gradients.flat()]),
      diffusivity: (state) => viscous.diffusivity(state)[0],
    },
  };
}

export const sourceOfCall = (call: Call): Method["source"] => (state, ...placeAndTime) =>
  call([...state, ...placeAndTime]);
