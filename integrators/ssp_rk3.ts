import { addScaled, mixStep } from "./combine.ts";
import { defineIntegrator, type Integrator } from "./integrator.ts";

export default defineIntegrator({
  name: "ssp-rk3",
  description: "Three stages, strong-stability preserving with coefficient 1",
  citation: "Shu and Osher (1988)",
  order: 3,
  create: (_parameters, { size }) => {
    const k = new Float64Array(size), v = new Float64Array(size);
    return (u, t, dt, rhs) => {
      rhs(u, t, k);
      addScaled(v, u, dt, k);
      rhs(v, t + dt, k);
      mixStep(v, u, 1 / 4, v, dt, k);
      rhs(v, t + dt / 2, k);
      mixStep(u, u, 2 / 3, v, dt, k);
    };
  },
}) as Integrator;
