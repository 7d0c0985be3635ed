import type { Equation } from "../../../equations/equation.ts";
import { type Case, defineCase } from "../case.ts";

export interface RiemannProblem extends
  Pick<
    Case,
    "name" | "description" | "citation" | "equationParameters" | "tEnd" | "cfl" | "view"
  > {
  readonly left: readonly number[];
  readonly right: readonly number[];
  /** Default [0, 1], with the jump in the middle and 100 cells. */
  readonly domain?: readonly [number, number];
  readonly at?: number;
  readonly n?: number;
}

/** Two constant states, with the exact solution if the equation has one. */
export function riemannCase(equation: Equation, problem: RiemannProblem): Case {
  const { left, right, domain = [0, 1], at = (domain[0] + domain[1]) / 2, n = 100, ...rest } =
    problem;
  const parameters = { ...equation.parameters, ...problem.equationParameters };
  const fan = equation.create(parameters, { dimensions: 1 }).riemann?.(left, right);
  return defineCase({
    ...rest,
    equation: equation.name,
    domain: [domain],
    n: [n],
    initial: (x) => x < at ? left : right,
    exactState: fan && ((x, _y, t) => fan((x - at) / t)),
  });
}
