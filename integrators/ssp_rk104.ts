import { vectorsOf } from "./combine.ts";
import { defineIntegrator, type Integrator } from "./integrator.ts";

/** Ten Euler steps of dt/6, with a return towards u after the fifth and a final blend. */
export default defineIntegrator({
  name: "ssp-rk104",
  description: "Ten stages, strong-stability preserving with coefficient 6",
  citation: "Ketcheson (2008)",
  order: 4,
  create: (_parameters, system) => {
    const { create, sum } = vectorsOf(system), k = create(), v = create(), fifth = create();
    return (u, t, dt, rhs) => {
      const h = dt / 6;
      sum("copy", fifth, [u]);
      for (let stage = 0; stage < 5; stage++) {
        rhs(fifth, t + stage * h, k);
        sum("addScaled", fifth, [fifth, k], h);
      }
      sum("mixStep", v, [u, fifth, k], 2 / 5, 0);
      for (let stage = 2; stage < 7; stage++) {
        rhs(v, t + stage * h, k);
        sum("addScaled", v, [v, k], h);
      }
      sum("blend", u, [u, fifth, v], 9 / 25, 3 / 5);
    };
  },
}) as Integrator;
