// A model's viscous terms at single states.
import type { Model } from "../../equations/equation.ts";
import { pointFormOf } from "../../equations/forms.ts";
import { worst } from "./finding.ts";
import {
  type Matrix,
  type Pointwise,
  spectralRadius,
  transposed,
  type Vector,
} from "./pointwise.ts";

/** The matrix D of U_t = D U_xx along an axis, by central differences about a uniform state. */
function diffusionMatrix(model: Model, dimensions: number, at: Pointwise, state: Vector): Matrix {
  const viscous = pointFormOf(model).viscous!, level = state.map(() => 0);
  return transposed(state.map((value, k) => {
    const h = 1e-6 * Math.max(Math.abs(value), 1e-3 * at.scales[k]);
    const [above, below] = [h, -h].map((step) => viscous.state(state.with(k, value + step)));
    const [rising, falling] = [1, -1].map((sign) => {
      const slope = above.map((entry, v) => sign * (entry - below[v]) / 2);
      const gradients = Array.from({ length: dimensions }, (_, d) => d === at.axis ? slope : level);
      return viscous.flux(viscous.state(state), gradients, at.axis);
    });
    return rising.map((flux, row) => (flux - falling[row]) / (2 * h));
  }));
}

/** By what share the greatest diffusion coefficient exceeds `diffusivity`. */
export function diffusionExcess(model: Model, dimensions: number, at: Pointwise, state: Vector) {
  const radius = spectralRadius(diffusionMatrix(model, dimensions, at, state));
  const excess = radius - model.viscous!.diffusivity(state);
  return excess <= 0 ? 0 : excess / radius;
}

/** By what share of the greatest the coefficients sum to less than zero: a flux of the wrong sign. */
export function antidiffusion(model: Model, dimensions: number, at: Pointwise, state: Vector) {
  const matrix = diffusionMatrix(model, dimensions, at, state);
  const trace = matrix.reduce((sum, row, k) => sum + row[k], 0);
  return worst([0, -trace / (spectralRadius(matrix) || 1)]);
}
