import type { State } from "../../../equations/equation.ts";
import type { Face } from "../../fluxes/flux.ts";
import { positiveVariables } from "../lines.ts";
import { widthOf } from "../problem.ts";
import type { Method, Reconstruct } from "./method.ts";

/**
 * Adds terms in pairs from the outside in. Swapping x and y, or mirroring, swaps terms within a
 * pair of the Euler equations, so symmetric data stay symmetric to the last bit.
 */
function symmetricSum(terms: readonly number[], first = 0, last = terms.length - 1): number {
  if (first === last) return terms[first];
  const outer = terms[first] + terms[last];
  return first + 1 === last ? outer : outer + symmetricSum(terms, first + 1, last - 1);
}

/** The face in the middle of `states`. */
export function faceOf(
  { model, stencil, limited }: Pick<Method, "model" | "stencil" | "limited">,
  reconstruct: Reconstruct,
  axis: number,
  states: readonly State[],
  largestSpeeds: State,
): Face {
  const reach = states.length / 2, left = states[reach - 1], right = states[reach];
  const vectors = model.eigenvectors?.(left, right, axis);
  const shifts = Array.from({ length: widthOf(stencil) }, (_, k) => k - stencil.left);
  // The limiter cannot mend the NaN that a Riemann solver makes of a negative pressure.
  const admissible = (state: State, cell: State) => {
    if (!limited) return state;
    const primitive = model.toPrimitive(state);
    const isOutside = positiveVariables(model).some((v) => primitive[v] <= 0);
    return state.map((u, v) => isOutside ? cell[v] : u);
  };
  const face: Face = {
    axis,
    states,
    cells: [left, right],
    largestSpeeds,
    reconstructStates() {
      const fields = states.map((state) => face.toFields(state));
      const from = (side: Face["fromLeft"]) =>
        face.fromFields(left.map((_, k) => side(fields.map((point) => point[k]))));
      return [admissible(from(face.fromLeft), left), admissible(from(face.fromRight), right)];
    },
    fromLeft: (values) => reconstruct(shifts.map((shift) => values[reach - 1 + shift]))[0],
    fromRight: (values) => reconstruct(shifts.map((shift) => values[reach - shift]))[0],
    toFields: (vector, scale = 1) =>
      vectors
        ? vectors.left.map((row) => symmetricSum(row.map((l, v) => scale * l * vector[v])))
        : vector.map((component) => scale * component),
    fromFields: (fields) =>
      vectors
        ? fields.map((_, v) => symmetricSum(vectors.right.map((row, k) => row[v] * fields[k])))
        : fields,
  };
  return face;
}
