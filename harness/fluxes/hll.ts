import { defineFlux, type Flux } from "./flux.ts";
import { outerSpeeds } from "./shared/outer_speeds.ts";

/** (S⁺ F_L - S⁻ F_R + S⁺ S⁻ (U_R - U_L))/(S⁺ - S⁻), with S⁻ ≤ 0 ≤ S⁺ the outer speeds. */
export default defineFlux({
  name: "hll",
  description: "A Riemann solver with two waves, between reconstructed states",
  citation: "Harten, Lax and van Leer (1983)",
  needs: ["eigenvalues"],
  nonlinearOrder: 2,
  create: (_parameters, { model }) => ({ axis, reconstructStates }) => {
    const [left, right] = reconstructStates();
    const [least, greatest] = outerSpeeds(model, left, right, axis);
    const back = Math.max(0, -least), forth = Math.max(0, greatest), width = back + forth;
    const ofLeft = width === 0 ? 0.5 : forth / width, ofRight = width === 0 ? 0.5 : back / width;
    // Both terms are equal, but for rounding; their mean is the same in a mirror.
    const viscosity = 0.5 * (ofLeft * back + ofRight * forth);
    const rightFlux = model.flux(right, axis);
    return model.flux(left, axis).map((f, v) =>
      ofLeft * f + ofRight * rightFlux[v] - viscosity * (right[v] - left[v])
    );
  },
}) as Flux;
