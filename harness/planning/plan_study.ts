import type { Case } from "../cases/case.ts";
import { pluginNameOf } from "../cases/resolve_case.ts";
import { sha256 } from "../io/files.ts";
import { InputError } from "../io/input_error.ts";
import { checkedCase, chooseCase } from "../registry/case_choice.ts";
import type { Choice } from "../registry/choice.ts";
import type { PluginRegistry } from "../registry/registry.ts";
import { cellCount } from "../solver/grid.ts";
import { reachOf } from "../solver/problem.ts";
import { MAX_DRAWN_RUNS, type RunPlan } from "./plan.ts";
import { chooseEngines } from "./choose_engines.ts";
import { chooseFluxes } from "./choose_fluxes.ts";
import { initialFrequencies, stagesOf, stepCost } from "./cost.ts";
import { gridLabel, resolveGrid } from "./grids.ts";
import { checkMemory } from "./memory.ts";
import { idSettings, RUN_SETTINGS, type RunSettings } from "./run_settings.ts";
import { SETTINGS, type StudyOptions } from "./settings.ts";
import { checkReached, snapshotTimes } from "./snapshot_times.ts";
import { checkedModel, type InitialRates, tryCase } from "./try_plugins.ts";
import { ensembleTest } from "../measures/ensembles.ts";
import { casesOf, chooseAll, schemesOf, suiteOf } from "./named_plugins.ts";
import { errorTargetOf } from "./error_target.ts";
import { uniqueBy } from "./unique.ts";

const DEFAULT_INTEGRATOR = "ssp-rk3";
const MAX_STEPS = 1e9;
export const MAX_RUNS = 100_000;

/** Readable as far as names go; a hash stands for parameters and other departures from defaults. */
function idOf(testCase: Case, run: Omit<RunPlan, "id">): string {
  const { scheme, integrator } = run, name = pluginNameOf(run.case);
  const departures = [
    ...[scheme, integrator].map(({ name, canonical }) => canonical.slice(name.length)),
    ...idSettings(run, testCase),
    ...name === run.case ? [] : [run.case],
  ];
  const hash = departures.some(Boolean) ? [sha256(JSON.stringify(departures)).slice(0, 10)] : [];
  return [name, scheme.name, integrator.name, gridLabel(run.n), ...hash].join(".");
}

/** Throws if the options give a bad value for a setting, which the error calls `what`. */
export function checkSetting(
  { name, list, check }: typeof SETTINGS[number],
  what: string,
  options: StudyOptions,
): void {
  const option: unknown = options[name];
  if (option === undefined) return;
  for (const item of list ? [option].flat() : [option]) check?.(what, item);
}

/** The settings of a case's runs: every combination of those that are crossed. */
async function settingsOfRuns(
  registry: PluginRegistry,
  testCase: Case,
  options: StudyOptions,
  folder: string,
): Promise<RunSettings[]> {
  let combinations = [{}];
  for (const { name, plugins, run } of RUN_SETTINGS) {
    const given = options[name] ?? run.default(testCase);
    const items = run.crossed ? [...new Set([given].flat())] : [given];
    const values = plugins === "flux"
      ? await chooseFluxes(registry, items as string[], testCase, folder)
      : items;
    checkRunCount(combinations.length * values.length);
    combinations = combinations.flatMap((rest) =>
      values.map((value) => ({ ...rest, [name]: value }))
    );
  }
  return combinations as RunSettings[];
}

function checkRunCount(count: number): void {
  if (count < 1 || count > MAX_RUNS) {
    throw new InputError(`The study has ${count} runs; it must have 1 to ${MAX_RUNS}.`);
  }
}

function checkOptions(options: StudyOptions, cases: readonly Case[]): void {
  for (const setting of SETTINGS) checkSetting(setting, setting.flag, options);
  if (options.reference !== undefined && cases.length !== 1) {
    throw new InputError("A reference file belongs to one case. Name exactly one.");
  }
}

function checkReach(registry: PluginRegistry, scheme: Choice, n: readonly number[]): void {
  const reach = reachOf(registry.get("scheme", scheme.name).stencil);
  if (Math.min(...n) < reach) {
    throw new InputError(`n is ${gridLabel(n)}; ${scheme.name} needs at least ${reach} cells.`);
  }
}

function estimateSteps(
  { name, domain }: Case,
  n: readonly number[],
  rates: InitialRates,
  { cfl, tEnd }: RunSettings,
): number {
  const frequency = initialFrequencies(rates, { n, domain }).reduce((a, b) => a + b);
  const steps = Number(Math.max(1, tEnd * frequency / cfl).toPrecision(3));
  if (steps > MAX_STEPS) {
    throw new InputError(
      `${name} would take about ${steps.toExponential(1)} steps; the limit is ` +
        `${MAX_STEPS.toExponential(0)}. Raise cfl, or lower n or t-end.`,
    );
  }
  return steps;
}

/** A case with its grids. One that may know its grid is resolved for each. */
function onGrids(registry: PluginRegistry, testCase: Case, options: StudyOptions) {
  const wanted = options.n ?? suiteOf(options)?.grids?.[testCase.name] ?? [testCase.n];
  const grids = uniqueBy(wanted.map((n) => resolveGrid(testCase, n)), gridLabel);
  if (!registry.get("case", pluginNameOf(testCase.name)).create) return [{ testCase, grids }];
  return grids.map((n) => ({ testCase: checkedCase(registry, testCase.name, n), grids: [n] }));
}

/** Marks the runs of ensembles and those of the baseline, which for an ensemble has a default. */
function withRoles(plans: readonly RunPlan[], named: Choice | undefined): RunPlan[] {
  const inEnsemble = ensembleTest(plans), baseline = named ?? plans.find(inEnsemble)?.scheme;
  const areMany = plans.filter((plan) => !inEnsemble(plan)).length > MAX_DRAWN_RUNS;
  return plans.map((plan) => ({
    ...plan,
    inEnsemble: inEnsemble(plan),
    inBulk: areMany || inEnsemble(plan),
    isBaseline: plan.scheme === baseline,
  }));
}

/** Checks a study's options and lists its runs. Paths are relative to `folder`. */
export async function planStudy(
  registry: PluginRegistry,
  options: StudyOptions,
  folder: string,
): Promise<RunPlan[]> {
  const cases = casesOf(registry, options);
  checkOptions(options, cases);
  const { schemes, baseline } = await schemesOf(registry, options, folder);
  const integrators = await chooseAll(
    registry,
    "integrator",
    options.integrators ?? [DEFAULT_INTEGRATOR],
    folder,
  );
  const count = cases.length * schemes.length * integrators.length * (options.n?.length ?? 1);
  checkRunCount(count);

  const plans: RunPlan[] = [], faces: number[] = [];
  for (const { testCase, grids } of cases.flatMap((one) => onGrids(registry, one, options))) {
    const variables = checkedModel(registry, testCase).variables.length;
    for (const n of grids) checkMemory(testCase.name, n, variables);
    const rates = tryCase(registry, testCase, grids[0]),
      target = await errorTargetOf(registry, testCase, grids, options, folder);
    const combinations = await settingsOfRuns(registry, testCase, options, folder);
    checkRunCount(count * combinations.length);
    const equation = registry.get("equation", testCase.equation).name;
    const { seed } = chooseCase(registry, testCase.name).values;
    for (const n of grids) {
      for (const settings of combinations) {
        const steps = estimateSteps(testCase, n, rates, settings);
        for (const integrator of integrators) {
          for (const scheme of schemes) {
            checkReach(registry, scheme, n);
            const perStage = steps * cellCount(n) * n.length * variables;
            const cost = perStage * stepCost(registry, scheme, integrator);
            faces.push(perStage * stagesOf(registry, integrator));
            const run = {
              case: testCase.name,
              seed,
              equation,
              scheme,
              integrator,
              n,
              ...settings,
              ...target,
              snapshots: options.snapshots && snapshotTimes(options.snapshots, settings.tEnd),
              cost,
            };
            plans.push({ id: idOf(testCase, run), ...run });
          }
        }
      }
    }
  }
  checkReached(options.snapshots ?? [], plans.map(({ tEnd }) => tEnd));
  return withRoles(chooseEngines(plans, faces), baseline);
}
