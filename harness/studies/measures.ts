import { boundariesOf, type Case } from "../cases/case.ts";
import { coordinate } from "../solver/grid.ts";
import { errorNorms, extent, sampleExact } from "./errors.ts";
import type { RunPlan } from "./plan.ts";
import type { RunRecord } from "./record.ts";
import { interpolate } from "./reference.ts";

export type Measures = Pick<RunRecord, "errors" | "magnitude" | "overshoot" | "excessVariation">;

export const UNMEASURED: Measures = {
  errors: null,
  magnitude: null,
  overshoot: null,
  excessVariation: null,
};

/** The reference solution of a run at the centres of `n` cells, if it has one. */
export function referenceValues(
  subject: Case,
  plan: RunPlan,
  n = plan.n,
): Float64Array | undefined {
  const grid = { n, domain: subject.domain };
  if (plan.reference) {
    return interpolate(
      plan.reference,
      Array.from({ length: n[0] }, (_, i) => coordinate(grid, 0, i)),
    );
  }
  const values = subject.exact && sampleExact(subject.exact, grid, plan.tEnd);
  if (values?.some((value) => !Number.isFinite(value))) {
    throw new Error(`the exact solution of ${subject.name} is not finite`);
  }
  return values;
}

function totalVariation(values: Float64Array, periodic: boolean): number {
  let sum = periodic ? Math.abs(values[0] - values[values.length - 1]) : 0;
  for (let i = 1; i < values.length; i++) sum += Math.abs(values[i] - values[i - 1]);
  return sum;
}

export function measure(subject: Case, values: Float64Array, reference: Float64Array): Measures {
  const [low, high] = extent(reference), [lowest, highest] = extent(values);
  const periodic = boundariesOf(subject)[0][0] === "periodic";
  const overshoot = Math.max(0, highest - high, low - lowest) / (high - low);
  const excess = totalVariation(values, periodic) / totalVariation(reference, periodic) - 1;
  return {
    errors: errorNorms(values, reference),
    magnitude: Math.max(-low, high),
    overshoot: Number.isFinite(overshoot) ? overshoot : null,
    excessVariation: subject.domain.length === 1 && Number.isFinite(excess) ? excess : null,
  };
}
