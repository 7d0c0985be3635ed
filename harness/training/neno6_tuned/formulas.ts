// The solver's face and the scheme, as functions of lists. A copy of this module is traced.
import type { Equation } from "../../../equations/equation.ts";
import { pointFormOf } from "../../../equations/forms.ts";
import { tunedBlend } from "../../../schemes/network/tuned_blend.ts";
import { SIX_POINTS } from "../../../schemes/shared/six_point.ts";
import rusanov from "../../fluxes/rusanov.ts";
import { faceOf } from "../../solver/method/face.ts";
import { range } from "../../solver/method/places.ts";

type ListFunction = (inputs: number[]) => number[];

/**
 * From six states, and then the scheme's value for each of its stencils, to those stencils and
 * then the flux.
 */
export function faceOnList(equation: Equation): ListFunction {
  const equationParameters = { ...equation.parameters };
  const model = pointFormOf(equation.create(equationParameters, { dimensions: 1 }));
  const m = model.variables.length, flux = rusanov.create({}, { model, equationParameters });
  const method = { model, stencil: SIX_POINTS, limited: false };
  return (inputs) => {
    const states = range(6).map((k) => inputs.slice(k * m, (k + 1) * m));
    const stencils: (readonly number[])[] = [];
    const reconstruct = (
      stencil: readonly number[],
    ) => [inputs[6 * m + stencils.push(stencil) - 1]];
    const fluxes = flux(faceOf(method, reconstruct, 0, states, []));
    return [...stencils.flat(), ...fluxes];
  };
}

/** From a stencil, and then each neuron's weights and bias, to the face value. It has 64 bits. */
export const schemeOnList = (sizes: readonly number[]): ListFunction => (inputs) => {
  function network(features: number[]): number[] {
    let at = 6, values = features;
    for (let layer = 1; layer < sizes.length; layer++) {
      const sums = range(sizes[layer]).map((neuron) => {
        const first = at + neuron * (values.length + 1);
        return values.reduce(
          (sum, x, k) => sum + inputs[first + k] * x,
          inputs[first + values.length],
        );
      });
      at += sums.length * (values.length + 1);
      values = layer + 1 < sizes.length ? sums.map((sum) => sum > 0 ? sum : 0) : sums;
    }
    return values;
  }
  return [tunedBlend(network)(Float64Array.from(inputs.slice(0, 6)), 2)];
};
