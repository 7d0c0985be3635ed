import { nodesOf, type Routine } from "../graph/node.ts";
import type { LoopDefinition } from "../loop.ts";
import { DENSE_PRELUDE, packedWeights, printDense } from "./c_dense.ts";
import { literal, printFormula, vectorOf } from "./c_formula.ts";
import { printLoop } from "./c_loop.ts";
import { type Lanes, prelude } from "./c_prelude.ts";

/** A longer routine is compiled once, and not at each call. */
const MAX_INLINED_NODES = 160;

export interface CProgram {
  /** Defines `loop0`, `loop1`, … */
  readonly text: string;
  /** The networks' weights, which each loop is handed. They are no part of the text. */
  readonly weights: Float32Array;
}

export function printC(loops: readonly LoopDefinition[], lanes: Lanes): CProgram {
  const definitions = new Map<string, string>(), routines = new Map<Routine, string>();
  let weights = new Float32Array(0);
  // Equal texts are defined once, as a scheme's are on axes with one spacing.
  const define = (text: string) => {
    if (!definitions.has(text)) definitions.set(text, `d${definitions.size}`);
    return definitions.get(text)!;
  };
  const table = (entries: readonly number[]) =>
    define(`static const double @[] = {${entries.map(literal)}};`);

  const bodyOf = ({ formula, layers }: Routine): string => {
    if (formula) {
      return [
        printFormula(formula, { input: (k) => `in[${k}]`, table, routine }),
        ...formula.outputs.map((output, k) => `out[${k}] = ${vectorOf(output)};`),
      ].join("\n");
    }
    const at = weights.length, added = packedWeights(layers!, lanes), all = weights;
    (weights = new Float32Array(at + added.length)).set(all);
    weights.set(added, at);
    return printDense(layers!, lanes, at);
  };
  const routine = (called: Routine): string => {
    if (!routines.has(called)) {
      const isShort = called.formula && nodesOf(called.formula).length <= MAX_INLINED_NODES;
      const text = `${isShort ? "INLINE" : "static __attribute__((noinline))"} void @(B m0, B *trap,
        const float *weights, const V *in, V *out) {\n${bodyOf(called)}\n}`;
      routines.set(called, define(text));
    }
    return routines.get(called)!;
  };

  const functions = loops.map((loop, k) =>
    `int loop${k}${printLoop(loop, lanes, { table, routine })}`
  );
  const text = [
    prelude(lanes),
    weights.length > 0 ? DENSE_PRELUDE : "",
    ...[...definitions].map(([definition, name]) => definition.replace("@", name)),
    ...functions,
  ].join("\n");
  return { text: `${text}\n`, weights };
}
