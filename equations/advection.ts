import { defineEquation, type Equation } from "./equation.ts";

/** u_t + a u_x + b u_y + c u_z = 0. */
export default defineEquation({
  name: "advection",
  description: "Linear advection with the velocity (a, b, c)",
  dimensions: [1, 2, 3],
  parameters: { a: 1, b: 1, c: 1 },
  create: ({ a, b, c }) => {
    const velocity = [a, b, c];
    return {
      variables: ["u"],
      flux: ([u], axis) => [velocity[axis] * u],
      eigenvalues: (_state, axis) => [velocity[axis]],
      riemann: (left, right) => (ray) => ray < a ? left : right,
    };
  },
}) as Equation;
