import { defineEquation, type Equation, type ViscousTerms } from "./equation.ts";
import { idealGas } from "./shared/ideal_gas.ts";

/**
 * The Euler equations with the stress τ = μ (∇u + ∇uᵀ - 2/3 ∇·u I) and the heat flux
 * -μγ / ((γ - 1) Pr) ∇(p/ρ).
 */
export default defineEquation({
  name: "navier-stokes",
  description: "An ideal gas with constant viscosity mu, no bulk viscosity, and heat conduction",
  dimensions: [1, 2, 3],
  parameters: { gamma: 1.4, mu: 0.001, prandtl: 0.71 },
  limits: { gamma: [1.001, 10], mu: [0, Infinity], prandtl: [1e-6, Infinity] },
  create({ gamma, mu, prandtl }, { dimensions }) {
    const gas = idealGas(gamma, dimensions), last = dimensions + 1;
    const conductivity = mu * gamma / ((gamma - 1) * prandtl);
    const viscous: ViscousTerms = {
      /** ρ, the velocity, and p/ρ. */
      state(conserved) {
        const primitive = gas.toPrimitive!(conserved);
        return [...primitive.slice(0, last), primitive[last] * (1 / conserved[0])];
      },
      flux(state, gradients, axis) {
        const divergence = gradients.map((along, d) => along[1 + d]).reduce((a, b) => a + b);
        const stress = gradients.map((along, d) => {
          const strain = along[1 + axis] + gradients[axis][1 + d];
          return mu * (d === axis ? strain - 2 / 3 * divergence : strain);
        });
        const work = stress.map((tau, d) => tau * state[1 + d]).reduce((a, b) => a + b);
        return [0, ...stress, work + conductivity * gradients[axis][last]];
      },
      diffusivity: ([rho]) => Math.max(4 / 3, gamma / prandtl) * mu / rho,
    };
    return { ...gas, riemann: undefined, viscous };
  },
}) as Equation;
