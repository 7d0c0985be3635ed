import type { Model } from "../../equations/equation.ts";
import { boundariesOf, type Case } from "../cases/case.ts";
import { coordinate } from "../solver/grid.ts";
import { primitiveField } from "../solver/lines.ts";
import { solidCells } from "../solver/obstacles.ts";
import { errorNorms, type Errors, extent, sampleExact } from "./errors.ts";
import { exactSolutionWarnings } from "./exact_solution_warnings.ts";
import type { MonitorReadings } from "./monitors.ts";
import { interpolateField, type ReferenceField } from "./reference_field.ts";
import { type Curve, interpolate } from "./reference_table.ts";

/** How a final field, or a monitor over time, compares with its reference. */
export interface Measures {
  /** Null without a reference, and for a failed run; so are the next three. */
  readonly errors: Errors | null;
  /** The largest magnitude of the reference: errors over this are relative ones. */
  readonly magnitude: number | null;
  /** How far the variable leaves the reference's range, as a share of that range. */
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

/** What a run's errors are taken on, and against. */
export interface ErrorTarget {
  /** Default: the first variable. `index` is its place among the variables; a monitor has none. */
  readonly variable?: { readonly name: string; readonly index?: number };
  /** Takes the place of the exact solution: for `variable`, or beside a monitor for the first. */
  readonly reference?: Curve | ReferenceField;
  /** Where `reference` was read, so that figures can look there for the other variables. */
  readonly referenceFile?: string;
  /** Takes the place of a monitor's exact value. Its x is the time. */
  readonly monitorReference?: Curve;
}

type Run = ErrorTarget & { readonly n: readonly number[]; readonly tEnd: number };

const monitorOf = ({ variable }: ErrorTarget) =>
  variable?.index === undefined ? variable?.name : undefined;

/** What the errors of a run are taken against. */
export function referenceKind(testCase: Case, target: ErrorTarget): "table" | "exact" | "none" {
  const monitor = monitorOf(target);
  const [table, exact] = monitor
    ? [target.monitorReference, testCase.monitors![monitor].exact]
    : [target.reference, target.variable ? testCase.exactState : testCase.exact];
  return table ? "table" : exact ? "exact" : "none";
}

/** A variable of the reference solution at the centres of `n` cells, if the run has one for it. */
export function referenceValues(
  testCase: Case,
  plan: Run,
  n = plan.n,
  variable = 0,
): Float64Array | undefined {
  const grid = { n, domain: testCase.domain };
  const table = variable === (plan.variable?.index ?? 0) && plan.reference;
  if (table && "axes" in table) return interpolateField(table, grid);
  if (table) {
    return interpolate(table, Array.from({ length: n[0] }, (_, i) => coordinate(grid, 0, i)));
  }
  const exact: Case["exact"] = variable === 0
    ? testCase.exact
    : testCase.exactState && ((...where) => testCase.exactState!(...where)[variable]);
  if (!exact) return undefined;
  const solid = solidCells(grid, testCase.obstacles);
  return sampleExact(exact, grid, plan.tEnd).map((value, cell) => {
    if (Number.isFinite(value)) return value;
    if (solid?.[cell]) return 0;
    throw new Error(`the exact solution of ${testCase.name} is not finite`);
  });
}

/** A monitor's reference at ascending times, if the run has one for it. */
export function monitorReferenceValues(
  testCase: Case,
  target: ErrorTarget,
  name: string,
  times: readonly number[],
): Float64Array | undefined {
  if (name === monitorOf(target) && target.monitorReference) {
    return interpolate(target.monitorReference, times);
  }
  const monitor = testCase.monitors![name];
  const values = monitor.exact && Float64Array.from(times, (time) => monitor.exact!(time));
  if (!values || values.every(Number.isFinite)) return values;
  throw new Error(`the exact value of the monitor ${name} is not finite`);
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

type Measured = Measures & { readonly warnings?: readonly string[] };

function measureMonitor(
  testCase: Case,
  plan: Run,
  name: string,
  readings: MonitorReadings,
): Measured {
  const reference = monitorReferenceValues(testCase, plan, name, readings.times);
  if (!reference) return UNMEASURED;
  const values = readings.values[name], gap = values.indexOf(null);
  if (gap >= 0) {
    return { ...UNMEASURED, warnings: [`${name} is not finite at t = ${readings.times[gap]}`] };
  }
  const [low, high] = extent(reference), errors = errorNorms(values as number[], reference);
  return { ...UNMEASURED, errors, magnitude: Math.max(-low, high) };
}

/** The measures of a finished run. Solid cells count in none. */
export function measureRun(
  testCase: Case,
  model: Model,
  plan: Run,
  state: Float64Array,
  readings?: MonitorReadings,
): Measured {
  const monitor = monitorOf(plan), variable = plan.variable?.index ?? 0;
  if (monitor) return measureMonitor(testCase, plan, monitor, readings!);
  const reference = referenceValues(testCase, plan, plan.n, variable);
  if (!reference) return UNMEASURED;
  const grid = { n: plan.n, domain: testCase.domain }, solid = solidCells(grid, testCase.obstacles);
  const inFluid = (all: Float64Array) => solid ? all.filter((_, cell) => !solid[cell]) : all;
  const measures = measure(
    testCase,
    inFluid(primitiveField(model, state)[variable]),
    inFluid(reference),
  );
  if (plan.reference) return measures;
  const first = variable === 0 ? reference : referenceValues(testCase, plan)!;
  const warnings = exactSolutionWarnings(testCase, model, grid, plan.tEnd, inFluid(first));
  return warnings.length > 0 ? { ...measures, warnings } : measures;
}
