import { resolve } from "node:path";
import type { Case } from "../cases/case.ts";
import { sha256 } from "../io/files.ts";
import { InputError } from "../io/input_error.ts";
import { checkPositive } from "../io/numbers.ts";
import type { Choice } from "../registry/choice.ts";
import type { PluginRegistry } from "../registry/registry.ts";
import { cellCount, spacing } from "../solver/grid.ts";
import { reachOf } from "../solver/problem.ts";
import { DEFAULT_CFL, type Parts } from "./assemble.ts";
import { stepCost } from "./cost.ts";
import { gridLabel, resolveGrid } from "./grids.ts";
import type { StudyOptions } from "./options.ts";
import { checkedModel, tryCase } from "./try_plugins.ts";
import { type Curve, readCurve } from "../measures/reference_table.ts";
import { casesOf, chooseAll, defaultSchemes, suiteOf } from "./named_plugins.ts";
import { uniqueBy } from "./unique.ts";

const DEFAULT_INTEGRATOR = "ssp-rk3";
export const MAX_CFL = 10;
export const MAX_TIME = 1e12;
const MAX_STEPS = 1e9;
export const MAX_RUNS = 100_000;

/** One validated run. Plain data, so that it can go to a worker. */
export interface RunPlan {
  /** Unique within a study, and safe as a file name. */
  readonly id: string;
  readonly case: string;
  readonly equation: string;
  readonly scheme: Choice;
  readonly integrator: Choice;
  readonly n: readonly number[];
  readonly cfl: number;
  readonly tEnd: number;
  readonly positivity: boolean;
  /** In arbitrary units, with the steps estimated from the initial wave speeds. */
  readonly cost: number;
  /** Takes the place of the case's exact solution. */
  readonly reference?: Curve;
  /** Takes the place of the case's initial data. */
  readonly initial?: Float64Array;
}

export const partsOf = (registry: PluginRegistry, plan: RunPlan): Parts => ({
  case: registry.get("case", plan.case),
  equation: registry.get("equation", plan.equation),
  scheme: registry.get("scheme", plan.scheme.name),
  schemeValues: plan.scheme.values,
  integrator: registry.get("integrator", plan.integrator.name),
  integratorValues: plan.integrator.values,
  n: plan.n,
  cfl: plan.cfl,
  tEnd: plan.tEnd,
  positivity: plan.positivity,
});

async function referenceOf(
  registry: PluginRegistry,
  testCase: Case,
  options: StudyOptions,
  folder: string,
) {
  const stored = !testCase.exact && (options.tEnd ?? testCase.tEnd) === testCase.tEnd
    ? testCase.reference
    : undefined;
  const file = options.reference === undefined ? stored : resolve(folder, options.reference);
  if (file === undefined) return undefined;
  return await readCurve(file, checkedModel(registry, testCase).variables, testCase.domain[0]);
}

/** Readable as far as names go; a hash stands for parameters and other departures from defaults. */
function idOf(testCase: Case, run: Omit<RunPlan, "id">): string {
  const { scheme, integrator } = run;
  const departures = [
    ...[scheme, integrator].map(({ name, canonical }) => canonical.slice(name.length)),
    run.cfl === (testCase.cfl ?? DEFAULT_CFL) ? "" : run.cfl,
    run.tEnd === testCase.tEnd ? "" : run.tEnd,
    run.positivity ? "positivity" : "",
  ];
  const hash = departures.some(Boolean) ? [sha256(JSON.stringify(departures)).slice(0, 10)] : [];
  return [testCase.name, scheme.name, integrator.name, gridLabel(run.n), ...hash].join(".");
}

function checkOptions(options: StudyOptions, cases: readonly Case[]): void {
  if (options.cfl !== undefined) checkPositive("cfl", options.cfl, MAX_CFL);
  if (options.tEnd !== undefined) checkPositive("t-end", options.tEnd, MAX_TIME);
  if (options.reference !== undefined && (cases.length !== 1 || cases[0].domain.length !== 1)) {
    throw new InputError("A reference file belongs to one 1D case. Name exactly one.");
  }
}

/** Checks a study's options and lists its runs. Paths are relative to `folder`. */
export async function planStudy(
  registry: PluginRegistry,
  options: StudyOptions,
  folder: string,
): Promise<RunPlan[]> {
  const cases = casesOf(registry, options);
  checkOptions(options, cases);
  const schemes = await chooseAll(
    registry,
    "scheme",
    options.schemes ?? defaultSchemes(registry, options),
    folder,
  );
  const integrators = await chooseAll(
    registry,
    "integrator",
    options.integrators ?? [DEFAULT_INTEGRATOR],
    folder,
  );
  const count = cases.length * schemes.length * integrators.length * (options.n?.length ?? 1);
  if (count < 1 || count > MAX_RUNS) {
    throw new InputError(`The study has ${count} runs; it must have 1 to ${MAX_RUNS}.`);
  }

  const plans: RunPlan[] = [];
  for (const testCase of cases) {
    const speeds = tryCase(registry, testCase),
      reference = await referenceOf(registry, testCase, options, folder);
    const { cfl = testCase.cfl ?? DEFAULT_CFL, tEnd = testCase.tEnd, positivity = false } = options;
    const equation = registry.get("equation", testCase.equation).name;
    const variables = checkedModel(registry, testCase).variables.length;
    const grids = options.n ?? suiteOf(options)?.grids?.[testCase.name] ?? [testCase.n];
    for (const n of uniqueBy(grids.map((wanted) => resolveGrid(testCase, wanted)), gridLabel)) {
      const frequency = speeds.reduce(
        (sum, speed, axis) => sum + speed / spacing({ n, domain: testCase.domain }, axis),
        0,
      );
      const steps = Number(Math.max(1, tEnd * frequency / cfl).toPrecision(3));
      if (steps > MAX_STEPS) {
        throw new InputError(
          `${testCase.name} would take about ${steps.toExponential(1)} steps; the limit is ` +
            `${MAX_STEPS.toExponential(0)}. Raise cfl, or lower n or t-end.`,
        );
      }
      for (const integrator of integrators) {
        for (const scheme of schemes) {
          const reach = reachOf(registry.get("scheme", scheme.name).stencil);
          if (Math.min(...n) < reach) {
            throw new InputError(
              `n is ${gridLabel(n)}; ${scheme.name} needs at least ${reach} cells.`,
            );
          }
          const run = {
            case: testCase.name,
            equation,
            scheme,
            integrator,
            n,
            cfl,
            tEnd,
            positivity,
            reference,
            cost: steps * cellCount(n) * n.length * variables *
              stepCost(registry, scheme, integrator),
          };
          plans.push({ id: idOf(testCase, run), ...run });
        }
      }
    }
  }
  return plans;
}
