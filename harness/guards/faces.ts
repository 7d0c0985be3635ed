// A flux at single faces, with a linear scheme.
import type { State } from "../../equations/equation.ts";
import type { WholePointModel } from "../../equations/forms.ts";
import type { Face, FaceFlux } from "../fluxes/flux.ts";
import { faceOf } from "../solver/method/face.ts";
import { BadValue } from "./parameters.ts";
import { same } from "./stencils.ts";

/** The points of a trial face. */
export const FACE_POINTS = 6;

const STENCIL = { left: 2, right: 2 };

/** Of fifth order, and exact on constant data. */
const upwind5 = ([a, b, c, d, e]: readonly number[]) => [
  c + (2 * (a - c) - 13 * (b - c) + 27 * (d - c) - 3 * (e - c)) / 60,
];

/** The face in the middle of `states`, in a grid that holds `grid`. */
export function trialFace(
  model: WholePointModel,
  axis: number,
  states: readonly State[],
  grid: readonly State[] = states,
): Face {
  const eigenvalues = grid.map((state) => model.eigenvalues?.(state, axis) ?? []);
  const largest = eigenvalues[0].map((_, k) =>
    Math.max(...eigenvalues.map((speeds) => Math.abs(speeds[k])))
  );
  return faceOf({ model, stencil: STENCIL, limited: false }, upwind5, axis, states, largest);
}

/** Uneven, so that the two sides of a face differ; small, so that a linear scheme stays in range. */
const SHARES = [3, 5, 4, 9, 8, 10].map((share) => share / 64);

/** States on the way from one towards another. */
export const statesTowards = (from: State, to: State): State[] =>
  SHARES.map((share) => from.map((u, v) => u + (to[v] - u) * share));

/** Throws unless the flux gives a finite number for each variable. */
export function checkedFlux(flux: FaceFlux, face: Face, { variables }: WholePointModel): State {
  const result = flux(face), m = variables.length;
  if (result?.length !== m) {
    const found = Array.isArray(result) ? `an array of ${result.length}` : result;
    throw new Error(`it returns ${found}; it must return an array of ${m}, one for each variable`);
  }
  if (result.every(Number.isFinite)) return [...result];
  throw new BadValue(`it returns [${result.join(", ")}] on admissible states`);
}

/** Whether a flux writes to its input or keeps state. Each call of `faces` makes them anew. */
export function fluxFault(
  create: () => FaceFlux,
  model: WholePointModel,
  faces: () => Face[],
): string | undefined {
  const numbersIn = (all: Face[]) => all.flatMap((face) => [face.states, face.cells].flat(2));
  const at = (flux: FaceFlux) => (face: Face) => checkedFlux(flux, face, model);
  const flux = create(), given = faces(), first = given.flatMap(at(flux));
  if (!same(numbersIn(given), numbersIn(faces()))) {
    return "it writes to its input; keep what it computes in variables of its own";
  }
  const backwards = faces().reverse().map(at(flux)).reverse().flat();
  if (same(first, backwards) && same(first, faces().flatMap((face) => at(create())(face)))) return;
  return "it keeps state: a face's flux depends on the faces before it. Compute it from the face alone";
}
