import { defineEquation, type Equation } from "./equation.ts";

/** u_t + a u_x + b u_y = 0. */
export default defineEquation({
  name: "advection",
  description: "Linear advection with the velocity (a, b)",
  dimensions: [1, 2],
  parameters: { a: 1, b: 1 },
  create: ({ a, b }) => {
    const velocity = [a, b];
    return {
      variables: ["u"],
      flux: ([u], axis) => [velocity[axis] * u],
      eigenvalues: (_state, axis) => [velocity[axis]],
      riemann: (left, right) => (ray) => ray < a ? left : right,
    };
  },
}) as Equation;
