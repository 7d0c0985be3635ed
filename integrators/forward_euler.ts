import { vectorsOf } from "./combine.ts";
import { defineIntegrator, type Integrator } from "./integrator.ts";

export default defineIntegrator({
  name: "forward-euler",
  description: "One stage; linearly unstable with high-order schemes",
  order: 1,
  create: (_parameters, system) => {
    const { create, sum } = vectorsOf(system), k = create();
    return (u, t, dt, rhs) => {
      rhs(u, t, k);
      sum("addScaled", u, [u, k], dt);
    };
  },
}) as Integrator;
