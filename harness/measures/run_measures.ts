import { boundariesOf, type Case } from "../cases/case.ts";
import { coordinate } from "../solver/grid.ts";
import { errorNorms, type Errors, extent, sampleExact } from "./errors.ts";
import { interpolateField, type ReferenceField } from "./reference_field.ts";
import { type Curve, interpolate } from "./reference_table.ts";

/** How a final field compares with its reference. */
export interface Measures {
  /** Null without a reference, and for a failed run; so are the next three. */
  readonly errors: Errors | null;
  /** The largest magnitude of the reference: errors over this are relative ones. */
  readonly magnitude: number | null;
  /** How far the first variable leaves the reference's range, as a share of that range. */
  readonly overshoot: number | null;
  /** In 1D: the total variation over the reference's, less 1. */
  readonly excessVariation: number | null;
}

export const UNMEASURED: Measures = {
  errors: null,
  magnitude: null,
  overshoot: null,
  excessVariation: null,
};

/** The reference solution of a run at the centres of `n` cells, if it has one. */
export function referenceValues(
  testCase: Case,
  plan: {
    readonly n: readonly number[];
    readonly tEnd: number;
    readonly reference?: Curve | ReferenceField;
  },
  n = plan.n,
): Float64Array | undefined {
  const grid = { n, domain: testCase.domain };
  if (plan.reference && "axes" in plan.reference) return interpolateField(plan.reference, grid);
  if (plan.reference) {
    return interpolate(
      plan.reference,
      Array.from({ length: n[0] }, (_, i) => coordinate(grid, 0, i)),
    );
  }
  const values = testCase.exact && sampleExact(testCase.exact, grid, plan.tEnd);
  if (values?.some((value) => !Number.isFinite(value))) {
    throw new Error(`the exact solution of ${testCase.name} is not finite`);
  }
  return values;
}

function totalVariation(values: Float64Array, periodic: boolean): number {
  let sum = periodic ? Math.abs(values[0] - values[values.length - 1]) : 0;
  for (let i = 1; i < values.length; i++) sum += Math.abs(values[i] - values[i - 1]);
  return sum;
}

export function measure(testCase: Case, values: Float64Array, reference: Float64Array): Measures {
  const [low, high] = extent(reference), [lowest, highest] = extent(values);
  const periodic = boundariesOf(testCase)[0][0] === "periodic";
  const overshoot = Math.max(0, highest - high, low - lowest) / (high - low);
  const excess = totalVariation(values, periodic) / totalVariation(reference, periodic) - 1;
  return {
    errors: errorNorms(values, reference),
    magnitude: Math.max(-low, high),
    overshoot: Number.isFinite(overshoot) ? overshoot : null,
    excessVariation: testCase.domain.length === 1 && Number.isFinite(excess) ? excess : null,
  };
}
