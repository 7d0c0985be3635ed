import type { Model } from "../../equations/equation.ts";
import type { Stepper } from "../../integrators/integrator.ts";
import type { Kernel, Reconstruction } from "../../schemes/scheme.ts";
import type { Grid } from "./grid.ts";

/**
 * How ghost points are filled. A function is asked for each ghost point at each stage's time, and
 * answers with a primitive state or hands the point to one of the two rules.
 */
export type Boundary =
  | "periodic"
  | "outflow"
  | "wall"
  | ((x: number, y: number, t: number) => readonly number[] | "outflow" | "wall");

export interface Stencil {
  readonly left: number;
  readonly right: number;
}

/** All that the solver needs. A state holds the conserved variables cell by cell, x fastest. */
export interface Problem {
  readonly model: Model;
  readonly grid: Grid;
  /** Low and high side of each axis. */
  readonly boundaries: readonly (readonly [Boundary, Boundary])[];
  readonly stencil: Stencil;
  /** One for each axis. */
  readonly reconstructions: readonly (Kernel | Reconstruction)[];
  readonly createStepper: (size: number) => Stepper;
  readonly cfl: number;
  readonly tEnd: number;
  readonly positivity: boolean;
}

/** How many points on each side of a face its two mirrored stencils touch. */
export const reachOf = ({ left, right }: Stencil): number => Math.max(left + 1, right);

export const widthOf = ({ left, right }: Stencil): number => left + right + 1;
