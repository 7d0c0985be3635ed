import type { Failure } from "../solver/failure.ts";
import type { Errors } from "./errors.ts";

/** What became of one run. */
export interface RunRecord {
  readonly case: string;
  /** As typed, parameters included. */
  readonly scheme: string;
  readonly integrator: string;
  readonly equation: string;
  readonly n: readonly number[];
  readonly cfl: number;
  readonly tEnd: number;
  readonly positivity: boolean;
  /** Every parameter of the scheme; a file is given by its SHA-256. */
  readonly parameters: Readonly<Record<string, number | string>>;
  readonly status: "ok" | "failed";
  /** `advice` names a setting that may let the run finish. */
  readonly failure?: Failure & { readonly advice?: string };
  /** Reasons to distrust the errors of a finished run. */
  readonly warnings?: readonly string[];
  /** Whole steps taken, and the time that they reached. */
  readonly steps: number;
  readonly time: number;
  /** Null without a reference, and for a failed run; so are the next three. */
  readonly errors: Errors | null;
  /** The largest magnitude of the reference: errors over this are relative ones. */
  readonly magnitude: number | null;
  /** How far the first variable leaves the reference's range, as a share of that range. */
  readonly overshoot: number | null;
  /** In 1D: the total variation over the reference's, less 1. */
  readonly excessVariation: number | null;
  /** How many face fluxes the positivity limiter changed, summed over all stages. */
  readonly limitedFaces: number;
  readonly golden: "match" | "differs" | "none";
  /** Wall time of the time loop. A short run is repeated, and this is its best time. */
  readonly seconds: number;
  readonly nsPerCellStage: number;
  /** How many threads shared this run. */
  readonly workers: number;
}

/** Whether a plugin or a worker broke, as opposed to the solution blowing up. */
export const crashed = ({ failure }: RunRecord): boolean => failure?.quantity === "error";
