import { defineEquation, type Equation } from "./equation.ts";
import { euler1d } from "./shared/euler_1d.ts";
import { euler2d } from "./shared/euler_2d.ts";

/** The Euler equations of an ideal gas, in (ρ, ρu, E) or (ρ, ρu, ρv, E). */
export default defineEquation({
  name: "euler",
  description: "Compressible flow of an ideal gas, with eigenvectors at the Roe average",
  citation: "Roe (1981)",
  dimensions: [1, 2],
  parameters: { gamma: 1.4 },
  limits: { gamma: [1.001, 10] },
  create: ({ gamma }, { dimensions }) => dimensions === 1 ? euler1d(gamma) : euler2d(gamma),
}) as Equation;
