import { defineEquation, type Equation } from "./equation.ts";

/** u_t + (u²/2)_x + (u²/2)_y + (u²/2)_z = 0. */
export default defineEquation({
  name: "burgers",
  description: "The inviscid Burgers equation",
  dimensions: [1, 2, 3],
  create: () => ({
    variables: ["u"],
    flux: ([u]) => [0.5 * u * u],
    eigenvalues: ([u]) => [u],
    wallSigns: () => [-1],
    riemann: ([left], [right]) => (ray) => {
      if (left > right) return [ray < (left + right) / 2 ? left : right];
      return [Math.min(right, Math.max(left, ray))];
    },
  }),
}) as Equation;
