import { addScaled } from "./combine.ts";
import { defineIntegrator, type Integrator } from "./integrator.ts";

export default defineIntegrator({
  name: "rk4",
  description: "The classical four-stage Runge-Kutta method",
  citation: "Kutta (1901)",
  order: 4,
  create: (_parameters, { size }) => {
    const k = new Float64Array(size), v = new Float64Array(size), sum = new Float64Array(size);
    return (u, t, dt, rhs) => {
      rhs(u, t, sum);
      addScaled(v, u, dt / 2, sum);
      rhs(v, t + dt / 2, k);
      addScaled(sum, sum, 2, k);
      addScaled(v, u, dt / 2, k);
      rhs(v, t + dt / 2, k);
      addScaled(sum, sum, 2, k);
      addScaled(v, u, dt, k);
      rhs(v, t + dt, k);
      addScaled(sum, sum, 1, k);
      addScaled(u, u, dt / 6, sum);
    };
  },
}) as Integrator;
