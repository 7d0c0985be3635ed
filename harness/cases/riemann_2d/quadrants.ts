import { type Case, defineCase } from "../case.ts";

type State = readonly number[];

interface Quadrants extends Pick<Case, "name" | "description" | "tEnd" | "view"> {
  /** As on a map: the upper row first, each from left to right. */
  readonly states: readonly [readonly [State, State], readonly [State, State]];
}

/** A 2D Riemann problem for the Euler equations on the unit square. */
export const quadrantCase = ({ states, ...rest }: Quadrants): Case =>
  defineCase({
    ...rest,
    citation: "Kurganov and Tadmor (2002)",
    equation: "euler",
    domain: [[0, 1], [0, 1]],
    n: [480, 480],
    initial: (x, y) => states[y < 0.5 ? 1 : 0][x < 0.5 ? 0 : 1],
  });
