import type { Line, Model } from "../../equations/equation.ts";
import { pointFormOf } from "../../equations/forms.ts";
import { BadValue } from "../guards/parameters.ts";

/** Tries a model's viscous terms on conserved states, and returns the greatest diffusivity. */
export function tryViscousTerms(
  model: Model,
  points: Line,
  dimensions: number,
  on: string,
): number {
  const { viscous } = pointFormOf(model), axes = [0, 1, 2].slice(0, dimensions);
  let greatest = 0;
  for (let i = 0; viscous && i < points[0].length; i++) {
    const conserved = points.map((values) => values[i]), state = viscous.state(conserved);
    const diffusivity = viscous.diffusivity(conserved), gradients = axes.map(() => state);
    if (typeof diffusivity !== "number" || !(diffusivity >= 0 && diffusivity < Infinity)) {
      throw new BadValue(
        `its viscous.diffusivity is ${diffusivity} ${on}; it must be one number, not negative`,
      );
    }
    if (!state.every(Number.isFinite)) throw new BadValue(`its viscous.state is [${state}] ${on}`);
    for (const flux of axes.map((axis) => viscous.flux(state, gradients, axis))) {
      if (flux.every(Number.isFinite)) continue;
      throw new BadValue(
        `its viscous.flux is [${flux}] ${on}; gradients[d][v] is the derivative of variable v along axis d`,
      );
    }
    greatest = Math.max(greatest, diffusivity);
  }
  return greatest;
}
