import { defineEquation, type Equation } from "./equation.ts";
import { idealGas } from "./shared/ideal_gas.ts";

/** The Euler equations of an ideal gas, in ρ, ρu for each axis, and E. */
export default defineEquation({
  name: "euler",
  description: "Compressible flow of an ideal gas, with eigenvectors at the Roe average",
  citation: "Roe (1981)",
  dimensions: [1, 2, 3],
  parameters: { gamma: 1.4 },
  limits: { gamma: [1.001, 10] },
  create: ({ gamma }, { dimensions }) => idealGas(gamma, dimensions),
}) as Equation;
