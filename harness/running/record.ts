import type { Failure } from "../solver/failure.ts";
import type { MonitorReadings } from "../measures/monitors.ts";
import type { Orders } from "../measures/orders.ts";
import type { Measures } from "../measures/run_measures.ts";
import type { StoredSettings } from "../planning/run_settings.ts";

/** What became of one run. */
export interface RunRecord extends StoredSettings, Measures {
  /** With the parameters that differ from their defaults. */
  readonly case: string;
  /** The case's parameter `seed`, if it has one. */
  readonly seed?: number;
  /** As typed, parameters included. */
  readonly scheme: string;
  readonly integrator: string;
  readonly equation: string;
  readonly n: readonly number[];
  /** Every parameter of the scheme; a file is given by its SHA-256. */
  readonly parameters: Readonly<Record<string, number | string>>;
  /** The variable or monitor that the errors are on, unless it is the first variable. */
  readonly variable?: string;
  readonly status: "ok" | "failed";
  /** `advice` names a setting that may let the run finish. */
  readonly failure?: Failure & { readonly advice?: string };
  /** Reasons to distrust the errors of a finished run. */
  readonly warnings?: readonly string[];
  /** Whole steps taken, and the time that they reached. */
  readonly steps: number;
  readonly time: number;
  /** How many face fluxes the positivity limiter changed, summed over all stages. */
  readonly limitedFaces: number;
  /** If the case has any. */
  readonly monitors?: MonitorReadings;
  readonly golden: "match" | "differs" | "none";
  /** Wall time of the time loop. A short run is repeated, and this is its best time. */
  readonly seconds: number;
  readonly nsPerCellStage: number;
  /** How many workers shared this run. */
  readonly workers: number;
}

export type ConvergenceRecord = RunRecord & Orders;

/** Whether a plugin or a worker broke, as opposed to the solution blowing up. */
export const crashed = ({ failure }: RunRecord): boolean => failure?.quantity === "error";
