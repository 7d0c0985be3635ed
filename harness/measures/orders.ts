// Observed orders of convergence.
import type { Errors } from "./errors.ts";
import type { Measures } from "./run_measures.ts";

type PerNorm<T> = Readonly<Record<keyof Errors, T>>;

interface MeasuredRun extends Measures {
  readonly case: string;
  readonly scheme: string;
  readonly integrator: string;
  readonly n: readonly number[];
  readonly flux?: string;
  readonly cfl: number;
  readonly steps: number;
}

export interface Orders {
  /** Against the next coarser grid. Null without one, or where either error is round-off. */
  readonly orders: PerNorm<number | null>;
  readonly roundOff: PerNorm<boolean>;
}

/** Round-off gathers like a random walk over the steps. */
const roundOffFloor = ({ magnitude, steps }: MeasuredRun) =>
  (magnitude ?? 0) * Number.EPSILON * Math.max(100, 4 * Math.sqrt(steps));

/** A CFL number parts series only where it is compared: `converge` may choose one for each grid. */
function seriesKeyAmong(runs: readonly MeasuredRun[]): (run: MeasuredRun) => string {
  const plugins = (run: MeasuredRun) => [run.case, run.scheme, run.integrator, run.flux].join(" ");
  const isCompared = new Set(runs.map((run) => `${plugins(run)} ${run.n}`)).size < runs.length;
  return isCompared ? (run) => `${plugins(run)} ${run.cfl}` : plugins;
}

export function withOrders<Run extends MeasuredRun>(runs: readonly Run[]): (Run & Orders)[] {
  const perNorm = <T>(value: (norm: keyof Errors) => T) => ({
    l1: value("l1"),
    l2: value("l2"),
    linf: value("linf"),
  });
  const roundOff = (run: MeasuredRun) =>
    perNorm((norm) => run.errors !== null && run.errors[norm] <= roundOffFloor(run));
  const keyOf = seriesKeyAmong(runs), series = Map.groupBy(runs, keyOf);
  return runs.map((run) => {
    const [coarser] = series.get(keyOf(run))!.filter(({ n }) => n[0] < run.n[0])
      .sort((a, b) => b.n[0] - a.n[0]);
    const orders = perNorm((norm) =>
      !coarser?.errors || !run.errors || roundOff(run)[norm] || roundOff(coarser)[norm]
        ? null
        : Math.log(coarser.errors[norm] / run.errors[norm]) / Math.log(run.n[0] / coarser.n[0])
    );
    return { ...run, orders, roundOff: roundOff(run) };
  });
}
