import type { Model } from "../../equations/equation.ts";
import type { Vectors } from "../../integrators/combine.ts";
import type { Stepper } from "../../integrators/integrator.ts";
import type { Kernel, Reconstruction } from "../../schemes/scheme.ts";
import type { Grid } from "./grid.ts";
import type { Method } from "./method/method.ts";
import type { Loops } from "./method/passes.ts";
import type { Obstacle } from "./obstacles.ts";

/**
 * How ghost points are filled. A function is asked for each ghost point at each stage's time, and
 * answers with a primitive state or hands the point to one of the rules but the first.
 */
export type Boundary =
  | "periodic"
  | "outflow"
  | Wall
  | ((x: number, y: number, ...zAndTime: number[]) => BoundaryAnswer);

export type Wall = "wall" | "no-slip";

type BoundaryAnswer = readonly number[] | "outflow" | Wall;

export const isWall = (rule: unknown): rule is Wall => rule === "wall" || rule === "no-slip";

export const badAnswer = (answer: unknown): Error =>
  new Error(`a boundary gave ${answer}; it must give a state, "wall", "no-slip" or "outflow"`);

/** The signs of the conserved variables in each kind of wall. No slip reverses every velocity. */
export function mirrorSigns(
  { model, grid }: Pick<Problem, "model" | "grid">,
  axis: number,
): Record<Wall, readonly number[]> {
  const all = grid.n.map((_, d) => model.wallSigns?.(d) ?? []);
  return { wall: all[axis], "no-slip": all[axis].map((_, v) => Math.min(...all.map((s) => s[v]))) };
}

/** In 1D, y is 0; in 3D, z comes before the time. */
export const askBoundary = (
  rule: (...placeAndTime: number[]) => BoundaryAnswer,
  place: readonly number[],
  dimensions: number,
  time: number,
): BoundaryAnswer =>
  dimensions === 3 ? rule(place[0], place[1], place[2], time) : rule(place[0], place[1] ?? 0, time);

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
  readonly obstacles?: readonly Obstacle[];
  readonly source?: Method["source"];
  readonly needsLargestSpeeds: boolean;
  readonly stencil: Stencil;
  /** The scheme as it is, for its selection report. */
  readonly reconstruction: (axis: number) => Kernel | Reconstruction;
  readonly createStepper: (size: number, vectors?: Vectors) => Stepper;
  readonly loops: Loops;
  readonly cfl: number;
  readonly tEnd: number;
  readonly positivity: boolean;
}

export const isLimited = ({ positivity, model }: Pick<Problem, "positivity" | "model">): boolean =>
  positivity && !!model.positive?.length;

/** How many points on each side of a face its two mirrored stencils touch. */
export const reachOf = ({ left, right }: Stencil): number => Math.max(left + 1, right);

export const widthOf = ({ left, right }: Stencil): number => left + right + 1;
