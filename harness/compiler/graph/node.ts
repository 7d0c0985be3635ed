import { Untraceable } from "../untraceable.ts";

/** An integer has 32 bits with a sign, and a single is a 32-bit float. */
export type Type = "number" | "boolean" | "integer" | "single";

export type Arithmetic = "add" | "sub" | "mul" | "div";
export type Bitwise = "bitAnd" | "bitOr" | "bitXor" | "shiftLeft" | "shiftRight";

export type Operation =
  | Arithmetic
  | Bitwise
  | "neg"
  | "abs"
  | "sqrt"
  | "min"
  | "max"
  | "less"
  | "atMost"
  | "equal"
  | "not"
  | "and"
  | "or"
  | "select"
  /** To the node's type, from that of its argument. */
  | "convert"
  /** `data` is the input's index. */
  | "input"
  /** `data` names a function of `Math`, or `remainder`. */
  | "math"
  /** `data` is a table whose length is a power of two. */
  | "lookup"
  /** `data` is a routine, whose outputs are read by `result` nodes with their index as `data`. */
  | "call"
  | "result";

export type Operand = Node | number | boolean;

/** Works on `count` sets of inputs that lie end to end, and lays out their outputs likewise. */
export type Batch = (inputs: Float64Array, count: number, outputs: Float64Array) => void;

/** One affine map of a network: `weights[neuron][input]`. */
export interface Layer {
  readonly weights: readonly (readonly number[])[];
  readonly biases: readonly number[];
}

/** A function that a graph calls and does not hold. */
export interface Routine {
  readonly inputs: number;
  readonly outputs: number;
  /** For a group of calls: how many they are. The counts above are those of all together. */
  readonly times?: number;
  /** The function as it is. */
  readonly batch: Batch;
  /** Its own graph, if it has one. */
  readonly formula?: Formula;
  /** Or its layers, if it is a dense network in 32-bit floats with ReLU between them. */
  readonly layers?: readonly Layer[];
}

/** A traced function. Where any trap is true, its outputs are not to be trusted. */
export interface Formula {
  readonly outputs: readonly Operand[];
  readonly traps: readonly Operand[];
}

export type Data = number | string | readonly number[] | Routine;

/** A value that depends on the inputs. */
export class Node {
  /** For an integer that is known not to be negative: the most that it can be. */
  bound?: number;
  /** For a selection among constants: how many they are. */
  choices?: number;

  constructor(
    readonly id: number,
    readonly op: Operation,
    readonly type: Type,
    readonly args: readonly Operand[],
    readonly data?: Data,
  ) {}

  [Symbol.toPrimitive](): never {
    throw new Untraceable("it hands a number to code that cannot be followed");
  }
}

export const isNode = (value: unknown): value is Node => value instanceof Node;

/** All that a formula needs, each node after its arguments. */
export function nodesOf({ outputs, traps }: Formula): Node[] {
  const found = new Set([...outputs, ...traps].filter(isNode));
  for (const { args } of found) for (const arg of args) if (isNode(arg)) found.add(arg);
  return [...found].sort((a, b) => a.id - b.id);
}

export const routinesOf = (formula: Formula): Routine[] => [
  ...new Set(nodesOf(formula).filter(({ op }) => op === "call").map(({ data }) => data as Routine)),
];

const EXACT_FUNCTIONS = ["floor", "ceil", "trunc", "remainder"];

/** Whether the last bit may depend on whose `exp` or `sin` is called. */
export const callsLibrary = (formula: Formula): boolean =>
  nodesOf(formula).some(({ op, data }) => op === "math" && !EXACT_FUNCTIONS.includes(`${data}`)) ||
  routinesOf(formula).some((routine) => routine.formula && callsLibrary(routine.formula));

const COSTS: Partial<Record<Operation, number>> = {
  input: 0,
  result: 0,
  div: 8,
  sqrt: 12,
  min: 3,
  max: 3,
  math: 100,
  call: 100,
};

/** Roughly, in additions. */
export const costOf = ({ op }: Node): number => COSTS[op] ?? 1;
