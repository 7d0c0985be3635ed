import type { Case } from "../cases/case.ts";
import { InputError } from "../io/input_error.ts";
import { referenceKind } from "../measures/run_measures.ts";
import type { PluginRegistry } from "../registry/registry.ts";
import { argumentsAt, coordinate } from "../solver/grid.ts";
import type { StudyOptions } from "./settings.ts";
import { partsOf, type RunPlan } from "./plan.ts";
import { isNonlinear } from "./choose_fluxes.ts";
import { initialFrequencies } from "./cost.ts";
import { tryCase } from "./try_plugins.ts";
import { planStudy } from "./plan_study.ts";
import { casesOf, forCase } from "./named_plugins.ts";
import { namingPlugin } from "../registry/plugin_calls.ts";
import { optionsGiving, recordedSettings } from "./run_settings.ts";

/** Below this, runs take too long to be a default. */
export const LEAST_CFL = 1e-3;

/** The initial data's phase change per cell along x, weighted towards its shortest waves. */
function wavenumberOf(testCase: Case, n: readonly number[]): number {
  const grid = { n, domain: testCase.domain },
    line = n.map((count, axis) => coordinate(grid, axis, Math.floor(0.45 * count)));
  const differences = (f: number[]) => f.slice(1).map((value, i) => value - f[i]);
  const size = (f: number[]) =>
    Math.sqrt(f.reduce((sum, value) => sum + value * value, 0) / f.length);
  const second = differences(
    differences(
      Array.from(
        { length: n[0] },
        (_, i) => testCase.initial(...argumentsAt(line.with(0, coordinate(grid, 0, i))))[0],
      ),
    ),
  );
  return size(differences(second)) / size(second) || 2 * Math.PI / n[0];
}

/** The order to which a run's flux holds it, if that is below its scheme's. */
function orderOfFlux(registry: PluginRegistry, plan: RunPlan): number | undefined {
  const { case: testCase, scheme, flux: { nonlinearOrder = Infinity } } = partsOf(registry, plan);
  const isHeld = nonlinearOrder < scheme.order &&
    namingPlugin(registry, testCase, () => isNonlinear(registry, testCase));
  return isHeld ? nonlinearOrder : undefined;
}

/** Says of each flux and case where the order will not be the scheme's. */
export function fluxOrderNotes(registry: PluginRegistry, plans: readonly RunPlan[]): Set<string> {
  return new Set(plans.flatMap((plan) => {
    const order = orderOfFlux(registry, plan);
    return order === undefined ? [] : [
      `With the flux ${plan.flux.name}, the order on ${plan.case} falls to ${order} on fine ` +
      "grids, whatever the scheme, since the case is nonlinear. A splitting such as local-lf " +
      "keeps the scheme's order.",
    ];
  }));
}

/**
 * For a wave of θ radians a cell, the error in time goes as (CFL θ)^q/(q + 1)! and the error in
 * space as at least 0.003 θ^p. This CFL number holds the first to about 2% of the second.
 */
function quietCfl(registry: PluginRegistry, plan: RunPlan): number {
  const { case: testCase, scheme, integrator: { order: q } } = partsOf(registry, plan);
  const p = orderOfFlux(registry, plan) ?? scheme.order;
  const theta = namingPlugin(registry, testCase, () => wavenumberOf(testCase, plan.n)),
    allowed = Math.max(6e-5 * theta ** p, 1e-14);
  let factorial = 1;
  for (let k = 2; k <= q + 1; k++) factorial *= k;
  // Where diffusion limits the step, waves cross only a share of the cells that the number says.
  const grid = { n: plan.n, domain: testCase.domain };
  const [waves, diffusion] = initialFrequencies(tryCase(registry, testCase), grid);
  const slowing = diffusion ? (waves + diffusion) / (waves + diffusion * theta / 2) : 1;
  const cfl = Number(((allowed * factorial) ** (1 / q) / theta * slowing).toPrecision(1));
  return Math.min(plan.cfl, Math.max(LEAST_CFL, cfl));
}

const seriesOf = (run: RunPlan) =>
  JSON.stringify([run.scheme.label, run.integrator.label, recordedSettings(run)]);

/** As `planStudy`, with several grids and, unless a CFL number is given, a small enough one. */
export async function planConvergence(
  registry: PluginRegistry,
  given: StudyOptions,
  folder: string,
): Promise<RunPlan[]> {
  const named = given.cases || given.suite || given.equations || registry.added("case").length > 0;
  const plans: RunPlan[] = [];
  for (const testCase of casesOf(registry, named ? given : { cases: ["sine"] })) {
    const factors = testCase.n.length === 1 ? [0.5, 1, 2, 4, 8] : [0.5, 1, 2];
    const n = given.n ??
      factors.map((factor) => testCase.n.map((count) => Math.round(count * factor)));
    const options = { ...given, ...forCase(testCase), baseline: undefined, n };
    const runs = await planStudy(registry, options, folder);
    if (referenceKind(testCase, runs[0]) === "none") {
      throw new InputError(
        `${testCase.name} has no reference solution at t = ${
          runs[0].tEnd
        }, so it has no errors. Choose another case.`,
      );
    }
    if (new Set(runs.map((run) => run.n[0])).size < 2) {
      throw new InputError("An order needs two grids or more, as in --n 20,40,80.");
    }
    for (const series of Map.groupBy(runs, seriesOf).values()) {
      for (const run of series.sort((a, b) => a.n[0] - b.n[0])) {
        if (given.cfl !== undefined) plans.push(run);
        else {
          const one = {
            ...optionsGiving(recordedSettings(run)),
            schemes: [run.scheme.label],
            integrators: [run.integrator.label],
            n: [run.n],
            cfl: quietCfl(registry, run),
          };
          plans.push(...await planStudy(registry, { ...options, ...one }, folder));
        }
      }
    }
  }
  return plans;
}
