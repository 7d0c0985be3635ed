// In a study with parts, the runs of some cases are convergence series.
import { withOrders } from "../measures/orders.ts";
import type { RunRecord } from "../running/record.ts";
import type { Results } from "./formats.ts";

export const convergingCases = ({ command, cases }: Results): Set<string> =>
  new Set(
    cases.filter(({ converges }) => converges || command === "converge").map(({ name }) => name),
  );

/** The runs in their order, with observed orders on those of the `converging` cases. */
export function withSomeOrders(
  runs: readonly RunRecord[],
  converging: ReadonlySet<string>,
): RunRecord[] {
  const series = withOrders(runs.filter((run) => converging.has(run.case))).values();
  return runs.map((run) => converging.has(run.case) ? series.next().value! : run);
}
