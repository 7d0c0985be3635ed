import type { Boundary } from "../solver/problem.ts";

/** A low and a high end. */
export type Interval = readonly [number, number];

/** The boundary on each side. A side that is left out is outflow. */
export interface Sides {
  readonly left?: Boundary;
  readonly right?: Boundary;
  readonly bottom?: Boundary;
  readonly top?: Boundary;
}

/** How a report shows a case. */
export interface View {
  /** The hard part: one interval for each axis. */
  readonly zoom?: readonly Interval[];
  /** In 2D: `count` evenly spaced levels of the first variable. */
  readonly contours?: { readonly count: number; readonly from: number; readonly to: number };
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
  /** One rule for all sides, or one for each. Default outflow. */
  readonly boundaries?: Boundary | Sides;
  /** In 1D, y is 0. */
  initial(x: number, y: number): readonly number[];
  /** The first variable of the exact solution. */
  exact?(x: number, y: number, t: number): number;
  /** In 1D, without an exact solution: a CSV file of x and the first variable at `tEnd`. */
  readonly reference?: URL;
  readonly view?: View;
}

/** Makes a case plugin. */
export function defineCase(definition: Omit<Case, "kind">): Case {
  return { ...definition, kind: "case" };
}

/** The low and high boundary of each axis. */
export function boundariesOf({ boundaries = "outflow", domain }: Case): [Boundary, Boundary][] {
  const side = (name: keyof Sides) =>
    typeof boundaries === "object" ? boundaries[name] ?? "outflow" : boundaries;
  const both: [Boundary, Boundary][] = [[side("left"), side("right")], [
    side("bottom"),
    side("top"),
  ]];
  return both.slice(0, domain.length);
}
