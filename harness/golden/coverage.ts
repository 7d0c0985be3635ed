// Which runs the golden check covers.
import type { Case } from "../cases/case.ts";
import { InputError } from "../io/input_error.ts";
import type { Kind } from "../registry/plugin.ts";
import type { PluginRegistry } from "../registry/registry.ts";
import type { StudyOptions } from "../planning/settings.ts";
import type { RunPlan } from "../planning/plan.ts";
import { planStudy } from "../planning/plan_study.ts";
import { casesOf, chooseAll, forCase } from "../planning/named_plugins.ts";
import { misfitWith } from "../planning/choose_fluxes.ts";
import { isBuiltIn } from "../registry/plugin_calls.ts";
import { fittingGrid } from "../planning/obstacle_grids.ts";
import { PAPER_SCHEMES } from "../planning/suites.ts";
import { MIN_CELLS } from "../planning/grids.ts";
import { cellCount } from "../solver/grid.ts";
import { GoldenFolder } from "./golden_folder.ts";
import { SHORT_RUNS } from "./short_runs.ts";
import { optionsGiving, RUN_SETTINGS } from "../planning/run_settings.ts";

/** One case for each built-in equation. */
const SAMPLE_CASES = ["multiwave", "compound-wave", "sod", "dam-break"];

const SMALL_GRID_CELLS = 576;

/** In 2D and 3D, fixtures use a grid of the case's shape with about 24² cells. */
function fixtureGrid(testCase: Case): readonly number[] {
  const { n } = testCase, root = n.length === 2 ? Math.sqrt : Math.cbrt;
  const factor = n.length === 1 ? 1 : Math.min(1, root(SMALL_GRID_CELLS / cellCount(n)));
  return fittingGrid(
    testCase,
    n.map((count) => n.length === 3 ? Math.max(MIN_CELLS, count * factor) : count * factor),
  );
}

export interface Coverage {
  readonly plans: RunPlan[];
  /** Recorded fixtures whose run cannot be set up, by id, with the reason. */
  readonly orphans: Map<string, string>;
}

/** Those of the cases that all these fluxes fit. If there are none, planning will say why. */
function casesThatFit(registry: PluginRegistry, cases: string[], labels: readonly string[]) {
  const fluxes = labels.filter((label) => label.toLowerCase() !== "all")
    .map((label) => registry.get("flux", label.split(":")[0]));
  const kept = casesOf(registry, { cases })
    .filter((testCase) => !fluxes.some((flux) => misfitWith(registry, flux, testCase)));
  return kept.length > 0 ? kept.map(({ name }) => name) : cases;
}

/** What stands for each plugin: together, every scheme with every equation, and so on. */
function standardStudy(kind: Kind, label: string, registry: PluginRegistry): StudyOptions {
  if (kind === "case") {
    const short = isBuiltIn(registry, registry.get(kind, label)) && SHORT_RUNS.get(label);
    return { cases: [label], schemes: [...PAPER_SCHEMES, "neno6-inv"], ...short };
  }
  if (kind === "integrator") return { integrators: [label], schemes: ["weno5-js"], cases: ["sod"] };
  if (kind === "flux") {
    const cases = isBuiltIn(registry, registry.get(kind, label))
      ? ["sod"]
      : [...SAMPLE_CASES, ...registry.added("case").map(({ name }) => name)];
    return { flux: label, schemes: ["weno5-js"], cases: casesThatFit(registry, cases, [label]) };
  }
  return {
    schemes: [label],
    cases: [...SAMPLE_CASES, ...registry.added("case").map(({ name }) => name)],
  };
}

/**
 * With more than schemes named: exactly that study. Otherwise what the folder's index lists and the
 * standard study of each plugin, narrowed to any schemes named. A user's folder needs a standard
 * study only for those of their plugins that it has nothing for yet.
 */
export async function coverage(
  registry: PluginRegistry,
  options: StudyOptions,
  goldens: GoldenFolder,
  folder: string,
): Promise<Coverage> {
  const plans = new Map<string, RunPlan>(), orphans = new Map<string, string>();
  // A setting that does not decide the result narrows nothing, and applies to every run.
  const neutral: StudyOptions = Object.fromEntries(
    RUN_SETTINGS.filter(({ run }) => !run.decidesResult).map(({ name }) => [name, options[name]]),
  );
  const add = async (study: StudyOptions) => {
    for (const testCase of casesOf(registry, study)) {
      const one = {
        ...neutral,
        ...study,
        ...forCase(testCase),
        n: study.n ?? [fixtureGrid(testCase)],
      };
      for (const plan of await planStudy(registry, one, folder)) plans.set(plan.id, plan);
    }
  };
  const addedSchemes = registry.added("scheme").map(({ name }) => name);
  const { schemes, ...narrowing } = options;
  if (
    Object.entries(narrowing).some(([name, value]) => !(name in neutral) && value !== undefined)
  ) {
    const samples = () => casesThatFit(registry, SAMPLE_CASES, [options.flux ?? []].flat());
    const cases = options.cases ?? (options.suite || options.equations ? undefined : samples());
    for (const testCase of casesOf(registry, { ...options, cases })) {
      await add({
        schemes: addedSchemes.length > 0 ? addedSchemes : PAPER_SCHEMES,
        ...goldens === GoldenFolder.BUILT_IN && SHORT_RUNS.get(testCase.name),
        ...options,
        ...forCase(testCase),
      });
    }
    return { plans: [...plans.values()], orphans };
  }

  const index = Object.entries(await goldens.index()), own = goldens !== GoldenFolder.BUILT_IN;
  const named = schemes &&
    (await chooseAll(registry, "scheme", schemes, folder)).map(({ canonical }) => canonical);
  const onlyAdded = own && (index.length > 0 || registry.recipe.length > 0);
  for (const kind of ["scheme", "case", "integrator", "flux"] as const) {
    const plugins = (onlyAdded ? registry.added(kind) : registry.list(kind)).map(({ name }) =>
      name
    );
    for (const label of kind === "scheme" ? named ?? plugins : plugins) {
      if (own && index.some(([, settings]) => settings[kind] === label)) continue;
      await add(standardStudy(kind, label, registry));
    }
  }
  const wanted = (scheme: string) => named?.includes(scheme) ?? true;
  for (const [id, { case: name, scheme, integrator, n, ...rest }] of index) {
    if (plans.has(id) || !wanted(scheme)) continue;
    try {
      const [plan] = await planStudy(registry, {
        cases: [name],
        schemes: [scheme],
        integrators: [integrator],
        n: [n],
        ...optionsGiving(rest),
        ...neutral,
      }, folder);
      // The id is kept, since it changes with the defaults of a case.
      plans.set(id, { ...plan, id });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      orphans.set(id, error.message);
    }
  }
  return { plans: [...plans.values()].filter(({ scheme }) => wanted(scheme.canonical)), orphans };
}
