import { farPulses, narrowPeak, pulses, shortWaves } from "../shared/problems/advection.ts";
import { singleShock, staircase } from "../shared/problems/burgers.ts";
import { anyFirstSteps, hardFirstSteps } from "../shared/problems/first_steps.ts";
import {
  boxedShock,
  collidingBlasts,
  reflectedShock,
  rippledShock,
} from "../shared/problems/shock_interactions.ts";
import {
  extremeTube,
  mildTube,
  partingStreams,
  strongTube,
} from "../shared/problems/shock_tubes.ts";
import type { ProblemGenerator } from "../shared/problems/training_problem.ts";

/** Each generator appears as often as it should be drawn. */
export const SCORED_PROBLEMS = [
  [staircase, singleShock, mildTube, strongTube, partingStreams, farPulses, shortWaves, pulses],
  [staircase, singleShock, mildTube, strongTube, partingStreams, farPulses, rippledShock],
  [staircase, singleShock, mildTube, partingStreams, farPulses, shortWaves, reflectedShock],
].flat();
export const EXTREME_PROBLEMS = [extremeTube, collidingBlasts, partingStreams, boxedShock];
export const ALL_PROBLEMS = [...new Set([...SCORED_PROBLEMS, ...EXTREME_PROBLEMS])];

/** The problems that choose the epoch, with more of the peaks that steepening harms. */
export const FINAL_PROBLEMS = [...SCORED_PROBLEMS, narrowPeak, narrowPeak, narrowPeak, narrowPeak];

/** The shares of a stage's runs that are no ordinary comparisons. */
export interface Mix {
  /** These two ask only for survival: of a whole run, and of its start. */
  readonly extremes: number;
  readonly firstSteps: number;
  readonly peaks: number;
  readonly firstStepGenerators: readonly ProblemGenerator[];
}

export const TUNING: Mix = {
  extremes: 0.12,
  firstSteps: 0.18,
  peaks: 0,
  firstStepGenerators: [hardFirstSteps],
};
export const HARDENING: Mix = {
  extremes: 0.08,
  firstSteps: 0.35,
  peaks: 0.22,
  firstStepGenerators: [hardFirstSteps, anyFirstSteps],
};
