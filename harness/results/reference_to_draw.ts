// The reference solution of a 1D run, as a results folder keeps it for figures.
import type { Case } from "../cases/case.ts";
import { InputError } from "../io/input_error.ts";
import { type Curve, interpolate, readCurve } from "../measures/reference_table.ts";
import { modelOf } from "../planning/assemble.ts";
import { partsOf, type RunPlan } from "../planning/plan.ts";
import { namingPlugin } from "../registry/plugin_calls.ts";
import type { PluginRegistry } from "../registry/registry.ts";
import { coordinate } from "../solver/grid.ts";
import type { SavedReference } from "./formats.ts";
import { refinedCurve } from "./reference_curve.ts";

const CURVE_POINTS = 2000;

/** Cells times snapshots, above which a run's file would grow too large with their references. */
const MAX_SNAPSHOT_CELLS = 50_000;

/** A variable's values at ascending points. */
type Source = (x: readonly number[]) => number[];

const brief = (value: number) => Number(value.toPrecision(9));

/** The table that errors are taken against may hold other variables too. */
async function tableOf(
  { reference, referenceFile, variable }: RunPlan,
  { domain }: Case,
  variables: readonly string[],
  index: number,
): Promise<Curve | undefined> {
  if (!reference || "axes" in reference) return undefined;
  if (index === (variable?.index ?? 0)) return reference;
  if (referenceFile === undefined) return undefined;
  const file = /^https?:/.test(referenceFile) ? new URL(referenceFile) : referenceFile;
  const curve = await readCurve(file, variables, domain[0], variables[index]).catch((error) => {
    if (!(error instanceof InputError)) throw error;
  });
  // The one column of a table with no header answers to any name.
  return curve?.values.some((value, k) => value !== reference.values[k]) ? curve : undefined;
}

function exactSource({ exact, exactState }: Case, index: number, time: number): Source | undefined {
  if (index === 0) return exact && ((points) => points.map((x) => exact(x, 0, time)));
  return exactState && ((points) => points.map((x) => exactState(x, 0, time)[index]));
}

/** At the final time, or with an exact solution at that of a snapshot. */
export async function referenceToDraw(
  registry: PluginRegistry,
  plan: RunPlan,
  time: number = plan.tEnd,
): Promise<SavedReference | undefined> {
  const isFinal = time === plan.tEnd, cellsInAll = plan.n[0] * (plan.snapshots?.length ?? 0);
  // At the start a similarity solution is 0/0 on its jump, and the field is exact anyway.
  if (plan.n.length > 1 || !isFinal && (time === 0 || cellsInAll > MAX_SNAPSHOT_CELLS)) {
    return undefined;
  }
  const { case: testCase, equation } = partsOf(registry, plan);
  const { variables } = modelOf(equation, testCase);
  const sources = await Array.fromAsync(variables, async (_, v): Promise<Source | undefined> => {
    const table = isFinal && await tableOf(plan, testCase, variables, v);
    return table ? (x) => [...interpolate(table, x)] : exactSource(testCase, v, time);
  });
  const leading = sources.find(Boolean);
  if (!leading) return undefined;
  const centres = (count: number) =>
    Array.from({ length: count }, (_, i) => coordinate({ ...testCase, n: [count] }, 0, i));

  return namingPlugin(registry, testCase, () => {
    const cells = centres(plan.n[0]);
    // Where there are many curves, each has more points than its run only where it is steep.
    const x = isFinal && (plan.reference || !plan.inBulk)
      ? centres(CURVE_POINTS)
      : refinedCurve(cells, leading(cells), (at) => leading([at])[0]).x;
    // An exact solution may have no value inside an obstacle.
    const [first, ...rest] = sources.map((source) => {
      const lists = source && { atCells: source(cells), values: source(x).map(brief) };
      return lists && Object.values(lists).flat().every(Number.isFinite) ? lists : undefined;
    });
    const others = rest.flatMap((lists, v) => lists ? [[variables[v + 1], lists] as const] : []);
    if (!first && others.length === 0) return undefined;
    return {
      atCells: first?.atCells ?? [],
      curve: { x: x.map(brief), values: first?.values ?? [] },
      ...others.length > 0 && { others: Object.fromEntries(others) },
    };
  });
}
