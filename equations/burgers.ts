import { defineEquation, type Equation } from "./equation.ts";

/** u_t + (u²/2)_x + (u²/2)_y = 0. */
export default defineEquation({
  name: "burgers",
  description: "The inviscid Burgers equation",
  dimensions: [1, 2],
  create: () => ({
    variables: ["u"],
    flux(conserved, count, _axis, out) {
      const u = conserved[0], f = out[0];
      for (let i = 0; i < count; i++) f[i] = 0.5 * u[i] * u[i];
    },
    waveSpeed(conserved, count, _axis, out) {
      const u = conserved[0];
      for (let i = 0; i < count; i++) out[i] = Math.abs(u[i]);
    },
    wallSigns: () => [-1],
    riemann: ([left], [right]) => (ray) => {
      if (left > right) return [ray < (left + right) / 2 ? left : right];
      return [Math.min(right, Math.max(left, ray))];
    },
  }),
}) as Equation;
