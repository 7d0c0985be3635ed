import type { Class, Function as FunctionNode } from "acorn";

/** Evaluates `text` where a function was defined. The text may use `$value`. */
export type Evaluate = (text: string, value?: unknown) => unknown;

export interface FunctionSource {
  readonly node: FunctionNode | Class;
  readonly file: string;
  readonly evaluate: Evaluate;
}

/** The functions of traceable copies of modules. */
export const SOURCES: WeakMap<object, FunctionSource> = new WeakMap();
