import type { Equation, Model } from "../../equations/equation.ts";
import type { Integrator } from "../../integrators/integrator.ts";
import type { Scheme } from "../../schemes/scheme.ts";
import { boundariesOf, type Case, type CasePlugin, type CaseValues } from "../cases/case.ts";
import { compile, type Compiled } from "../engine/engine.ts";
import { needsLargestSpeeds, type Plugins } from "../engine/methods.ts";
import type { Flux, FluxParameters } from "../fluxes/flux.ts";
import rusanov from "../fluxes/rusanov.ts";
import { spacing } from "../solver/grid.ts";
import { isLimited, type Problem } from "../solver/problem.ts";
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
  readonly flux?: Flux;
  readonly fluxValues?: FluxParameters;
  readonly n?: readonly number[];
  readonly exactMath?: boolean;
  readonly fileOf?: Plugins["fileOf"];
}

export const equationParametersOf = (
  equation: Equation,
  testCase: Case,
): Record<string, number> => (
  { ...equation.parameters, ...testCase.equationParameters }
);

export const modelOf = (equation: Equation, testCase: Case): Model =>
  equation.create(equationParametersOf(equation, testCase), { dimensions: testCase.domain.length });

/** Joins plugins into a problem for the solver, and compiles its loops. */
export function assemble(parts: Parts): Problem & Compiled {
  const { case: testCase, scheme, integrator, equation, flux = rusanov } = parts;
  const { source, obstacles, domain } = testCase, grid = { n: parts.n ?? testCase.n, domain };
  const schemeValues = { ...scheme.parameters, ...parts.schemeValues } as Record<string, number>;
  const stepValues = { ...integrator.parameters, ...parts.integratorValues } as Record<
    string,
    number
  >;
  const model = modelOf(equation, testCase), settings = solverSettings(parts, testCase);
  const compiled = compile({
    scheme,
    schemeValues,
    flux,
    fluxValues: { ...flux.parameters, ...parts.fluxValues },
    equation,
    equationParameters: equationParametersOf(equation, testCase),
    model,
    casePlugin: parts.casePlugin ?? testCase,
    caseValues: parts.caseValues,
    source,
    grid,
    limited: isLimited({ ...settings, model }),
    fileOf: parts.fileOf ?? (() => undefined),
  }, { native: settings.engine === "native", exactMath: !!parts.exactMath });
  return {
    model,
    grid,
    boundaries: boundariesOf(testCase),
    obstacles,
    source,
    needsLargestSpeeds: needsLargestSpeeds(flux),
    stencil: scheme.stencil,
    reconstruction: (axis) => scheme.create(schemeValues, { dx: spacing(grid, axis) }),
    createStepper: (size, vectors) => integrator.create(stepValues, { size, ...{ vectors } }),
    ...settings,
    ...compiled,
  };
}
