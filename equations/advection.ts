import { defineEquation, type Equation } from "./equation.ts";

/** u_t + a u_x + b u_y = 0. */
export default defineEquation({
  name: "advection",
  description: "Linear advection with the velocity (a, b)",
  dimensions: [1, 2],
  parameters: { a: 1, b: 1 },
  create: ({ a, b }) => ({
    variables: ["u"],
    flux(conserved, count, axis, out) {
      const u = conserved[0], f = out[0], velocity = axis === 0 ? a : b;
      for (let i = 0; i < count; i++) f[i] = velocity * u[i];
    },
    waveSpeed(_conserved, count, axis, out) {
      out.fill(Math.abs(axis === 0 ? a : b), 0, count);
    },
    riemann: (left, right) => (ray) => ray < a ? left : right,
  }),
}) as Equation;
