// Runs that differ only in their grids, as the points of one curve.
import type { Errors } from "../../measures/errors.ts";
import { withOrders } from "../../measures/orders.ts";
import type { ConvergenceRecord, RunRecord } from "../../running/record.ts";
import type { Style } from "../charts/marks.ts";
import type { Options } from "./options.ts";

export interface Styled {
  readonly record: RunRecord;
  readonly style: Style;
}

export interface Series {
  readonly style: Style;
  /** From the coarsest grid. */
  readonly runs: readonly ConvergenceRecord[];
}

export const seriesOf = (runs: readonly Styled[]): Series[] =>
  [...Map.groupBy(runs, ({ style, record }) => `${record.scheme} ${style.label}`).values()].map((
    own,
  ) => ({
    style: own[0].style,
    runs: withOrders(own.map(({ record }) => record).sort((a, b) => a.n[0] - b.n[0])),
  }));

export const NORM_SYMBOLS: Readonly<Record<keyof Errors, string>> = {
  l1: "L₁",
  l2: "L₂",
  linf: "L∞",
};

export const normsOf = ({ norm }: Pick<Options<"cost">, "norm">): (keyof Errors)[] =>
  [norm ?? "l1" as const].flat();

export const caveat = (runs: readonly Styled[]): string =>
  runs.some(({ record }) => record.warnings?.length) ? " Some of these runs have a warning." : "";
