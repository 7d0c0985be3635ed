// A study may have parts, so that one file and one folder hold a paper's whole test section.
import { InputError } from "../io/input_error.ts";
import { type Spectrum, spectrumOf } from "../measures/spectrum.ts";
import { chooseAll, defaultSchemes } from "../planning/named_plugins.ts";
import type { RunPlan } from "../planning/plan.ts";
import { planConvergence } from "../planning/plan_convergence.ts";
import { planStudy } from "../planning/plan_study.ts";
import { uniqueBy } from "../planning/unique.ts";
import type { Choice } from "../registry/choice.ts";
import { namingPlugin } from "../registry/plugin_calls.ts";
import type { PluginRegistry } from "../registry/registry.ts";
import type { GivenStudy } from "./study_input.ts";

export interface PlannedStudy extends GivenStudy {
  readonly plans: readonly RunPlan[];
  /** The cases of the parts that are convergence studies. */
  readonly converging: ReadonlySet<string>;
  readonly schemes: Choice[];
  readonly spectra: readonly Spectrum[];
}

export const spectraOf = (registry: PluginRegistry, schemes: readonly Choice[]): Spectrum[] =>
  schemes.map((choice) =>
    namingPlugin(registry, registry.get("scheme", choice.name), () => spectrumOf(registry, choice))
  );

export async function planParts(
  study: GivenStudy,
  command: "bench" | "converge",
): Promise<PlannedStudy> {
  const { registry, folder, parts } = study;
  const plans = { bench: [] as RunPlan[], converge: [] as RunPlan[] }, analysed: Choice[] = [];
  for (const { command: kind = command, options } of parts) {
    if (command === "converge" && kind !== command) {
      throw new InputError(`The study has a part for ${kind}. Run it with bench.`);
    }
    if (kind === "spectrum") {
      const labels = options.schemes ?? defaultSchemes(registry);
      analysed.push(...await chooseAll(registry, "scheme", labels, folder));
    } else {
      const plan = kind === "bench" ? planStudy : planConvergence;
      plans[kind] = plans[kind].concat(await plan(registry, options, folder));
    }
  }
  const converging = new Set(plans.converge.map((plan) => plan.case));
  const both = plans.bench.find((plan) => converging.has(plan.case));
  if (both) {
    throw new InputError(`${both.case} is in a part for converge and in one for bench. Keep one.`);
  }
  const all = uniqueBy([...plans.converge, ...plans.bench], ({ id }) => id);
  if (all.length === 0) throw new InputError("The study has no runs. Add a part with cases.");
  const baselines = new Set(
    plans.bench.flatMap((plan) => plan.isBaseline ? plan.scheme.label : []),
  );
  if (baselines.size > 1) {
    throw new InputError(
      `The parts compare with ${[...baselines].join(" and ")}, and a report has one baseline. ` +
        "Name it once, outside the parts.",
    );
  }
  // A report has one view, one reference and one set of errors for each case.
  const meaning = (plan: RunPlan) => JSON.stringify([plan.tEnd, plan.positivity, plan.reference]);
  for (const [name, own] of parts.length > 1 ? Map.groupBy(all, (plan) => plan.case) : []) {
    if (own.every((plan) => meaning(plan) === meaning(own[0]))) continue;
    throw new InputError(
      `The parts give ${name} different final times, limiters or references. Make two studies.`,
    );
  }
  const byLabel = (choices: Choice[]) => uniqueBy(choices, ({ label }) => label);
  return {
    ...study,
    plans: all,
    converging: command === "bench" ? converging : new Set(),
    schemes: byLabel([...all.map(({ scheme }) => scheme), ...analysed]),
    spectra: spectraOf(registry, byLabel(analysed)),
  };
}
