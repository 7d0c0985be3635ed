import type { Case } from "../cases/case.ts";
import { InputError } from "../io/input_error.ts";
import type { PluginRegistry } from "../registry/registry.ts";
import { coordinate } from "../solver/grid.ts";
import type { Errors } from "./errors.ts";
import type { StudyOptions } from "./options.ts";
import { partsOf, planStudy, type RunPlan } from "./plan.ts";
import { casesOf } from "./subjects.ts";
import { blaming } from "./preflight.ts";
import type { RunRecord } from "./record.ts";

/** Below this, runs take too long to be a default. */
export const LEAST_CFL = 1e-3;

type PerNorm<T> = Readonly<Record<keyof Errors, T>>;

export interface ConvergenceRecord extends RunRecord {
  /** Against the next coarser grid. Null without one, or where either error is round-off. */
  readonly orders: PerNorm<number | null>;
  readonly roundOff: PerNorm<boolean>;
}

/** The initial data's phase change per cell along x, weighted towards its shortest waves. */
function wavenumberOf(subject: Case, n: readonly number[]): number {
  const grid = { n, domain: subject.domain },
    y = n.length > 1 ? coordinate(grid, 1, Math.floor(0.45 * n[1])) : 0;
  const differences = (f: number[]) => f.slice(1).map((value, i) => value - f[i]);
  const size = (f: number[]) =>
    Math.sqrt(f.reduce((sum, value) => sum + value * value, 0) / f.length);
  const second = differences(
    differences(
      Array.from({ length: n[0] }, (_, i) => subject.initial(coordinate(grid, 0, i), y)[0]),
    ),
  );
  return size(differences(second)) / size(second) || 2 * Math.PI / n[0];
}

/**
 * For a wave of θ radians a cell, the error in time goes as (CFL θ)^q/(q + 1)! and the error in
 * space as at least 0.003 θ^p. This CFL number holds the first to about 2% of the second.
 */
function quietCfl(registry: PluginRegistry, plan: RunPlan): number {
  const { case: subject, scheme: { order: p }, integrator: { order: q } } = partsOf(registry, plan);
  const theta = blaming(registry, subject, () => wavenumberOf(subject, plan.n)),
    allowed = Math.max(6e-5 * theta ** p, 1e-14);
  let factorial = 1;
  for (let k = 2; k <= q + 1; k++) factorial *= k;
  const cfl = Number(((allowed * factorial) ** (1 / q) / theta).toPrecision(1));
  return Math.min(plan.cfl, Math.max(LEAST_CFL, cfl));
}

/** As `planStudy`, with several grids and, unless a CFL number is given, a small enough one. */
export async function planConvergence(
  registry: PluginRegistry,
  given: StudyOptions,
  folder: string,
): Promise<RunPlan[]> {
  const named = given.cases || given.suite || given.equations || registry.added("case").length > 0;
  const plans: RunPlan[] = [];
  for (const subject of casesOf(registry, named ? given : { cases: ["sine"] })) {
    const factors = subject.n.length === 1 ? [0.5, 1, 2, 4, 8] : [0.5, 1, 2];
    const n = given.n ??
      factors.map((factor) => subject.n.map((count) => Math.round(count * factor)));
    const options = { ...given, suite: undefined, cases: [subject.name], n };
    const runs = await planStudy(registry, options, folder);
    if (!subject.exact && !runs[0].reference) {
      throw new InputError(
        `${subject.name} has no reference solution at t = ${
          runs[0].tEnd
        }, so it has no errors. Choose another case.`,
      );
    }
    if (new Set(runs.map((run) => run.n[0])).size < 2) {
      throw new InputError("An order needs two grids or more, as in --n 20,40,80.");
    }
    for (
      const series of Map.groupBy(runs, (run) => `${run.scheme.label} ${run.integrator.label}`)
        .values()
    ) {
      for (const run of series.sort((a, b) => a.n[0] - b.n[0])) {
        if (given.cfl !== undefined) plans.push(run);
        else {
          const one = {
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

/** Round-off gathers like a random walk over the steps. */
const roundOffFloor = ({ magnitude, steps }: RunRecord) =>
  (magnitude ?? 0) * Number.EPSILON * Math.max(100, 4 * Math.sqrt(steps));

export function withOrders(runs: readonly RunRecord[]): ConvergenceRecord[] {
  const perNorm = <T>(value: (norm: keyof Errors) => T) => ({
    l1: value("l1"),
    l2: value("l2"),
    linf: value("linf"),
  });
  const roundOff = (run: RunRecord) =>
    perNorm((norm) => run.errors !== null && run.errors[norm] <= roundOffFloor(run));
  return runs.map((run) => {
    const [coarser] = runs.filter((other) =>
      other.case === run.case && other.scheme === run.scheme &&
      other.integrator === run.integrator && other.n[0] < run.n[0]
    ).sort((a, b) => b.n[0] - a.n[0]);
    const orders = perNorm((norm) =>
      !coarser?.errors || !run.errors || roundOff(run)[norm] || roundOff(coarser)[norm]
        ? null
        : Math.log(coarser.errors[norm] / run.errors[norm]) / Math.log(run.n[0] / coarser.n[0])
    );
    return { ...run, orders, roundOff: roundOff(run) };
  });
}
