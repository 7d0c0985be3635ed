import { addScaled } from "./combine.ts";
import { defineIntegrator, type Integrator } from "./integrator.ts";

export default defineIntegrator({
  name: "forward-euler",
  description: "One stage; linearly unstable with high-order schemes",
  order: 1,
  create: (_parameters, { size }) => {
    const k = new Float64Array(size);
    return (u, t, dt, rhs) => {
      rhs(u, t, k);
      addScaled(u, u, dt, k);
    };
  },
}) as Integrator;
