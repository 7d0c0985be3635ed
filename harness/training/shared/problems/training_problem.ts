// Random problems to learn from and to choose by. None of them is a case of the benchmark.
import type { Equation } from "../../../../equations/equation.ts";
import type { Boundary } from "../../../solver/problem.ts";
import type { Random } from "../random.ts";

/** A problem on [0, cells], or on that square, so that each cell has unit width. */
export interface TrainingProblem {
  readonly equation: Equation;
  readonly boundaries: Extract<Boundary, string>;
  readonly cells: number;
  readonly isSquare?: boolean;
  readonly cfl?: number;
  readonly duration: number;
  readonly initial: (x: number, y: number) => readonly number[];
  /** The first variable at the end. */
  readonly exact?: (x: number) => number;
}

export type ProblemGenerator = (random: Random) => TrainingProblem;

/** `count` problems, rounded up, from each generator in turn. */
export const drawProblems = (
  count: number,
  generators: readonly ProblemGenerator[],
  random: Random,
): TrainingProblem[] =>
  Array.from({ length: Math.ceil(count) }, (_, k) => generators[k % generators.length](random));
