import { addScaled, mixStep } from "./combine.ts";
import { defineIntegrator, type Integrator } from "./integrator.ts";

/** Ten Euler steps of dt/6, with a return towards u after the fifth and a final blend. */
export default defineIntegrator({
  name: "ssp-rk104",
  description: "Ten stages, strong-stability preserving with coefficient 6",
  citation: "Ketcheson (2008)",
  order: 4,
  create: (_parameters, { size }) => {
    const k = new Float64Array(size), v = new Float64Array(size), fifth = new Float64Array(size);
    return (u, t, dt, rhs) => {
      const h = dt / 6;
      fifth.set(u);
      for (let stage = 0; stage < 5; stage++) {
        rhs(fifth, t + stage * h, k);
        addScaled(fifth, fifth, h, k);
      }
      mixStep(v, u, 2 / 5, fifth, 0, k);
      for (let stage = 2; stage < 7; stage++) {
        rhs(v, t + stage * h, k);
        addScaled(v, v, h, k);
      }
      for (let i = 0; i < size; i++) u[i] += 9 / 25 * (fifth[i] - u[i]) + 3 / 5 * (v[i] - u[i]);
    };
  },
}) as Integrator;
