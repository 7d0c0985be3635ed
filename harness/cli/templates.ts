import type { Kind } from "../registry/plugin.ts";

const scheme = (name: string) =>
  `import { defineScheme } from "shockbench";

export default defineScheme({
  name: "${name}",
  description: "Third-order WENO-Z, to start from",
  // citation: "Author (year)",
  // The order on smooth data. The conform command measures it.
  order: 3,
  // The kernel may read f[i - left] … f[i + right].
  stencil: { left: 1, right: 1 },
  // Defaults. Change one for a run with --scheme ${name}:epsilon=1e-6.
  parameters: { epsilon: 1e-40 },

  // Return the value at i + 1/2 for a wave that moves to the right. Shockbench does the rest:
  // mirroring, flux splitting, projection, boundaries, 2D and threads. A second argument of
  // create holds the grid spacing, { dx }.
  // The kernel is the hot loop: allocate nothing, and write x * x for x ** 2.
  create: ({ epsilon }) => (f, i) => {
    const behind = f[i] - f[i - 1], ahead = f[i + 1] - f[i];
    const beta0 = behind * behind, beta1 = ahead * ahead, tau = Math.abs(beta0 - beta1);
    const w0 = 1 / 3 * (1 + tau / (beta0 + epsilon));
    const w1 = 2 / 3 * (1 + tau / (beta1 + epsilon));
    return f[i] + 0.5 * (w0 * behind + w1 * ahead) / (w0 + w1);
  },
});
`;

const equation = (name: string) =>
  `import { defineCase, defineEquation } from "shockbench";

const equation = defineEquation({
  name: "${name}",
  description: "Traffic flow, u_t + (v u (1 - u))_x = 0, to start from",
  dimensions: [1],
  parameters: { v: 1 },

  // Each function gets the conserved variables at one point, and the axis.
  // A system may add toConserved and toPrimitive, positive, wallSigns and eigenvectors.
  create: ({ v }) => ({
    variables: ["u"],
    flux: ([u], _axis) => [v * u * (1 - u)],
    eigenvalues: ([u], _axis) => [v * (1 - 2 * u)],
  }),
});

// An equation is run through a case. Conform also draws its test states from it.
const example = defineCase({
  name: "${name}",
  description: "Cars run into a queue",
  equation: "${name}",
  domain: [[0, 1]],
  n: [100],
  tEnd: 0.5,
  initial: (x) => [x < 0.5 ? 0.3 : 0.9],
  exact: (x, _y, t) => x < 0.5 - 0.2 * t ? 0.3 : 0.9,
});

export default [equation, example];
`;

const integrator = (name: string) =>
  `import { defineIntegrator } from "shockbench";

export default defineIntegrator({
  name: "${name}",
  description: "Heun's method, to start from",
  // The conform command measures the order on a problem that depends on time.
  order: 2,

  // Allocate work arrays here, once. The step advances u in place from t to t + dt, and must
  // remember nothing from earlier steps. rhs(u, t, out) writes du/dt into out.
  create: (_parameters, { size }) => {
    const k = new Float64Array(size), stage = new Float64Array(size);
    return (u, t, dt, rhs) => {
      rhs(u, t, k);
      for (let i = 0; i < size; i++) stage[i] = u[i] + dt * k[i];
      rhs(stage, t + dt, k);
      for (let i = 0; i < size; i++) u[i] = 0.5 * (u[i] + stage[i] + dt * k[i]);
    };
  },
});
`;

const flux = (name: string) =>
  `import { defineFlux } from "shockbench";

export default defineFlux({
  name: "${name}",
  description: "Rusanov's Riemann solver between reconstructed states, to start from",
  // What it asks of an equation: "eigenvalues", "eigenvectors", "largestSpeeds" or "idealGas".
  needs: [],
  // A Riemann solver is of second order where the equation is nonlinear. A splitting, which
  // reconstructs fluxes with toFields, fromLeft, fromRight and fromFields, leaves this out.
  nonlinearOrder: 2,
  // Defaults. Change one for a run with --flux ${name}:viscosity=1.2.
  parameters: { viscosity: 1 },

  // Return the flux of each conserved variable through the face. The model also has toPrimitive,
  // toConserved and, if the flux needs them, eigenvalues.
  create: ({ viscosity }, { model }) => ({ axis, reconstructStates }) => {
    const [left, right] = reconstructStates();
    const speed = viscosity * Math.max(model.waveSpeed(left, axis), model.waveSpeed(right, axis));
    const leftFlux = model.flux(left, axis), rightFlux = model.flux(right, axis);
    return left.map((_, v) => 0.5 * (leftFlux[v] + rightFlux[v] - speed * (right[v] - left[v])));
  },
});
`;

const caseTemplate = (name: string) =>
  `import { defineCase } from "shockbench";

const density = (x: number) => 1 + 0.2 * Math.sin(2 * Math.PI * x);

export default defineCase({
  name: "${name}",
  description: "A density wave in a uniform flow, to start from",
  equation: "euler",
  // One interval and one cell count for each axis; give two for a 2D case.
  domain: [[0, 1]],
  n: [50],
  tEnd: 1,
  // "periodic", "outflow", "wall", "no-slip", a function (x, y, t) => state, or { left, right, bottom, top }.
  boundaries: "periodic",
  // The primitive variables: [rho, u, p] here, [rho, u, v, p] in 2D.
  initial: (x, _y) => [density(x), 1, 1],
  // The exact solution. Without it, give a table:
  // reference: new URL("fine.csv", import.meta.url),
  exactState: (x, _y, t) => [density(x - t), 1, 1],
  // Numbers to take from the field as time goes.
  monitors: { mass: { value: ({ integral }) => integral(([rho]) => rho), exact: () => 1 } },
});
`;

/** A working plugin of each kind. The name must already be known to be a valid one. */
export const TEMPLATES: Readonly<Record<Kind, (name: string) => string>> = {
  scheme,
  equation,
  integrator,
  flux,
  case: caseTemplate,
};
