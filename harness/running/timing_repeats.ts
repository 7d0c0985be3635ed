import type { RunPlan } from "../planning/plan.ts";

/** A study with more single runs than this is after their errors, and would wait minutes for times. */
const MAX_REPEATED = 200;

/** Tests, which start hundreds of studies and read no cost, turn this off. */
export const REPEATS = { wanted: true };

/**
 * Tells which short runs are repeated to time them. In an ensemble none is, since its cost is a
 * median; in a large study only the first with each set of plugins, whose code is still cold.
 */
export function repeatedForTiming(plans: readonly RunPlan[]): (plan: RunPlan) => boolean {
  const single = plans.filter(({ inEnsemble }) => !inEnsemble);
  const codeOf = ({ scheme, integrator, flux, equation, n }: RunPlan) =>
    [scheme.name, integrator.name, flux.name, equation, n.length].join();
  const repeated = single.length <= MAX_REPEATED
    ? single
    : [...Map.groupBy(single, codeOf).values()].map(([first]) => first);
  const ids = new Set(repeated.map(({ id }) => id));
  return ({ id }) => REPEATS.wanted && ids.has(id);
}
