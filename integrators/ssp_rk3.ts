import { vectorsOf } from "./combine.ts";
import { defineIntegrator, type Integrator } from "./integrator.ts";

export default defineIntegrator({
  name: "ssp-rk3",
  description: "Three stages, strong-stability preserving with coefficient 1",
  citation: "Shu and Osher (1988)",
  order: 3,
  create: (_parameters, system) => {
    const { create, sum } = vectorsOf(system), k = create(), v = create();
    return (u, t, dt, rhs) => {
      rhs(u, t, k);
      sum("addScaled", v, [u, k], dt);
      rhs(v, t + dt, k);
      sum("mixStep", v, [u, v, k], 1 / 4, dt);
      rhs(v, t + dt / 2, k);
      sum("mixStep", u, [u, v, k], 2 / 3, dt);
    };
  },
}) as Integrator;
