import { vectorsOf } from "./combine.ts";
import { defineIntegrator, type Integrator } from "./integrator.ts";

export default defineIntegrator({
  name: "rk4",
  description: "The classical four-stage Runge-Kutta method",
  citation: "Kutta (1901)",
  order: 4,
  create: (_parameters, system) => {
    const { create, sum } = vectorsOf(system), k = create(), v = create(), total = create();
    return (u, t, dt, rhs) => {
      rhs(u, t, total);
      sum("addScaled", v, [u, total], dt / 2);
      rhs(v, t + dt / 2, k);
      sum("addScaled", total, [total, k], 2);
      sum("addScaled", v, [u, k], dt / 2);
      rhs(v, t + dt / 2, k);
      sum("addScaled", total, [total, k], 2);
      sum("addScaled", v, [u, k], dt);
      rhs(v, t + dt, k);
      sum("addScaled", total, [total, k], 1);
      sum("addScaled", u, [u, total], dt / 6);
    };
  },
}) as Integrator;
