import { type Case, defineCase } from "../case.ts";

type State = readonly number[];

interface Quadrants extends Pick<Case, "name" | "description" | "tEnd" | "view"> {
  /** As on a map: the upper row first, each from left to right. */
  readonly states: readonly [readonly [State, State], readonly [State, State]];
  /** The states meet at (split, split). Default 0.5. */
  readonly split?: number;
  readonly n?: Case["n"];
}

/** A 2D Riemann problem for the Euler equations on the unit square. */
export const quadrantCase = ({ states, split = 0.5, n = [480, 480], ...rest }: Quadrants): Case =>
  defineCase({
    ...rest,
    citation: "Kurganov and Tadmor (2002)",
    equation: "euler",
    domain: [[0, 1], [0, 1]],
    n,
    initial: (x, y) => states[y < split ? 1 : 0][x < split ? 0 : 1],
  });
