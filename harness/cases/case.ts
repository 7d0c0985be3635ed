import type { Line } from "../../equations/equation.ts";
import type { Grid } from "../solver/grid.ts";
import type { Boundary } from "../solver/problem.ts";
import type { Monitor } from "./monitor.ts";
import { createdFields, withExact } from "./resolve_case.ts";

/** A low and a high end. */
export type Interval = readonly [number, number];

/** The boundary on each side. A side that is left out is outflow. */
export interface Sides {
  readonly left?: Boundary;
  readonly right?: Boundary;
  readonly bottom?: Boundary;
  readonly top?: Boundary;
  /** The low and the high side along z. */
  readonly back?: Boundary;
  readonly front?: Boundary;
}

/** How a report shows a case. */
export interface View {
  /** The hard part: one interval for each axis. */
  readonly zoom?: readonly Interval[];
  /** In 2D: a variable, or its logarithm as in `log10(rho)`. Default: the first. */
  readonly variable?: string;
  /** In 2D: `count` evenly spaced levels of that. */
  readonly contours?: { readonly count: number; readonly from: number; readonly to: number };
}

/** The primitive variables on a grid, x fastest. */
export interface Field {
  readonly grid: Grid;
  readonly variables: readonly string[];
  readonly values: Line;
}

/** An initial-boundary value problem. States are in the equation's primitive variables. */
export interface Case {
  readonly kind: "case";
  readonly name: string;
  readonly description?: string;
  readonly citation?: string;
  /** The name of an equation, and any parameters of it that differ from their defaults. */
  readonly equation: string;
  readonly equationParameters?: Readonly<Record<string, number>>;
  /** One interval for each axis. */
  readonly domain: readonly Interval[];
  /** The default number of cells along each axis. */
  readonly n: readonly number[];
  readonly tEnd: number;
  /** Default 0.4. */
  readonly cfl?: number;
  /** Whether the positivity limiter is on unless the user turns it off. Default false. */
  readonly positivity?: boolean;
  /** One rule for all sides, or one for each. Default outflow. */
  readonly boundaries?: Boundary | Sides;
  /** In 1D, y is 0. Only in 3D do this and the functions below take z, before the time. */
  initial(x: number, y: number, ...z: number[]): readonly number[];
  /** What is added to the rates of the conserved variables, given the primitive state. */
  source?(state: readonly number[], x: number, y: number, ...zAndTime: number[]): readonly number[];
  /** Solid boxes, each with one interval for each axis. Their sides must lie on cell faces. */
  readonly obstacles?: readonly (readonly Interval[])[];
  /** The first variable of the exact solution. `exactState` gives it too. */
  exact?(x: number, y: number, ...zAndTime: number[]): number;
  /** The whole primitive state of the exact solution. */
  exactState?(x: number, y: number, ...zAndTime: number[]): readonly number[];
  /** Without an exact solution: a table of the coordinates and the variables at `tEnd`. */
  readonly reference?: URL;
  /** Numbers to take from the field as time goes, by name. */
  readonly monitors?: Readonly<Record<string, Monitor>>;
  /** Monitors are read at the start, and after each of this many equal times. Default 100. */
  readonly monitorIntervals?: number;
  readonly view?: View;
}

/** A value for each parameter of a case. */
export type CaseValues = Readonly<Record<string, number>>;

/** The fields that may depend on the parameters and the grid. */
type Varying = Partial<Omit<Case, "kind" | "name" | "n">>;

interface Family<P extends CaseValues> {
  /** Default values. */
  readonly parameters?: P;
  /** The least and greatest value allowed for each parameter. */
  readonly limits?: Readonly<Record<string, readonly [number, number]>>;
  /** Gives the fields that depend on the parameters or on the run's cell counts. Keep it cheap. */
  create(parameters: P, grid: { readonly n: readonly number[] }): Varying;
}

/** A case at its default parameters and grid. With `create`, it stands for the others too. */
export interface CasePlugin extends Case, Partial<Family<CaseValues>> {}

/** Makes a case plugin, whose fields stand in the definition or come from its `create`. */
export function defineCase<P extends CaseValues>(
  definition: Pick<Case, "name" | "n"> & Varying & Family<P>,
): CasePlugin;
export function defineCase(definition: Omit<Case, "kind">): Case;
export function defineCase(definition: Partial<CasePlugin>): CasePlugin {
  const created = typeof definition.create === "function" &&
    createdFields(definition, { ...definition.parameters }, definition.n ?? []);
  return { ...withExact(definition), ...created, kind: "case" } as CasePlugin;
}

export const SIDES = [["left", "right"], ["bottom", "top"], ["back", "front"]] as const;

/** The low and high boundary of each axis. */
export function boundariesOf({ boundaries = "outflow", domain }: Case): [Boundary, Boundary][] {
  const side = (name: keyof Sides) =>
    typeof boundaries === "object" ? boundaries[name] ?? "outflow" : boundaries;
  return domain.map((_, axis) => [side(SIDES[axis][0]), side(SIDES[axis][1])]);
}
