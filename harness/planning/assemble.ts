import type { Equation, Model } from "../../equations/equation.ts";
import type { Integrator } from "../../integrators/integrator.ts";
import type { Scheme } from "../../schemes/scheme.ts";
import { boundariesOf, type Case, type CasePlugin, type CaseValues } from "../cases/case.ts";
import { spacing } from "../solver/grid.ts";
import type { Problem } from "../solver/problem.ts";
import { type SolverSettings, solverSettings } from "./run_settings.ts";

/** Plugins and settings. What is left out takes the plugin's or the case's default. */
export interface Parts extends Partial<SolverSettings> {
  readonly case: Case;
  /** What `case` was resolved from. */
  readonly casePlugin?: CasePlugin;
  readonly caseValues?: CaseValues;
  readonly equation: Equation;
  readonly scheme: Scheme;
  /** Must give the text of every file parameter. */
  readonly schemeValues?: Readonly<Record<string, number | string>>;
  readonly integrator: Integrator;
  readonly integratorValues?: Readonly<Record<string, number | string>>;
  readonly n?: readonly number[];
}

const equationParametersOf = (equation: Equation, testCase: Case): Record<string, number> => (
  { ...equation.parameters, ...testCase.equationParameters }
);

export const modelOf = (equation: Equation, testCase: Case): Model =>
  equation.create(equationParametersOf(equation, testCase), { dimensions: testCase.domain.length });

/** Joins plugins into a problem for the solver. */
export function assemble(parts: Parts): Problem {
  const { case: testCase, scheme, integrator } = parts;
  const grid = { n: parts.n ?? testCase.n, domain: testCase.domain };
  const schemeValues = { ...scheme.parameters, ...parts.schemeValues } as Record<string, number>;
  const stepValues = { ...integrator.parameters, ...parts.integratorValues } as Record<
    string,
    number
  >;
  return {
    model: modelOf(parts.equation, testCase),
    grid,
    boundaries: boundariesOf(testCase),
    stencil: scheme.stencil,
    reconstructions: grid.n.map((_, axis) =>
      scheme.create(schemeValues, { dx: spacing(grid, axis) })
    ),
    createStepper: (size) => integrator.create(stepValues, { size }),
    ...solverSettings(parts, testCase),
  };
}
