// A viscous equation of your own, with a case. Try: converge --plugin viscous_burgers.ts
import { defineCase, defineEquation } from "shockbench";

/** u_t + Σ (u²/2)_axis = ν Δu. */
const equation = defineEquation({
  name: "viscous-burgers",
  description: "Burgers' equation with the viscosity nu",
  dimensions: [1, 2, 3],
  parameters: { nu: 0.01 },
  limits: { nu: [0, Infinity] },
  create: ({ nu }) => ({
    variables: ["u"],
    flux: ([u]: readonly number[]) => [u * u / 2],
    eigenvalues: ([u]) => [u],
    viscous: {
      flux: (_state, gradients, axis) => [nu * gradients[axis][0]],
      diffusivity: () => nu,
    },
  }),
});

const front = defineCase({
  name: "viscous-front",
  description: "A smooth front from 1 down to 0 travels at the speed 1/2",
  equation: "viscous-burgers",
  domain: [[-0.5, 0.5]],
  n: [50],
  tEnd: 0.2,
  parameters: { nu: 0.02 },
  limits: { nu: [1e-6, 10] },
  create: ({ nu }) => {
    const exactState = (x: number, _y: number, t: number) => [
      (1 - Math.tanh((x - t / 2) / (4 * nu))) / 2,
    ];
    return {
      equationParameters: { nu },
      boundaries: exactState,
      initial: (x) => exactState(x, 0, 0),
      exactState,
    };
  },
});

export default [equation, front];
