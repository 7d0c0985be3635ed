import { groupCalls } from "../graph/call_groups.ts";
import { Graph } from "../graph/graph.ts";
import type { Formula, Routine } from "../graph/node.ts";
import type { LoopDefinition } from "../loop.ts";
import { DENSE_PRELUDE, packedWeights, printDense } from "./c_dense.ts";
import { literal } from "./c_formula.ts";
import { printLoop } from "./c_loop.ts";
import { type Lanes, prelude } from "./c_prelude.ts";
import { printRoutine } from "./c_routine.ts";

/** The formula of a routine that is a network. */
function askingOnly({ times = 1, ...network }: Routine): Formula {
  const graph = new Graph(), inputs = network.inputs / times, outputs = network.outputs / times;
  const given = Array.from({ length: inputs }, (_, k) => graph.input(k));
  return { outputs: graph.call({ ...network, inputs, outputs }, given), traps: [] };
}

export interface CProgram {
  /** Defines `loop0`, `loop1`, … */
  readonly text: string;
  /** The networks' weights, which each loop is handed. They are no part of the text. */
  readonly weights: Float32Array;
}

export function printC(loops: readonly LoopDefinition[], lanes: Lanes): CProgram {
  const definitions = new Map<string, string>(), routines = new Map<Routine, string>();
  const networks = new Map<object, string>();
  let weights = new Float32Array(0);
  // Equal texts are defined once, as a scheme's are on axes with one spacing.
  const define = (text: string) => {
    if (!definitions.has(text)) definitions.set(text, `d${definitions.size}`);
    return definitions.get(text)!;
  };
  const table = (entries: readonly number[]) =>
    define(`static const double @[] = {${entries.map(literal)}};`);

  const network = ({ layers }: Routine): string => {
    if (!networks.has(layers!)) {
      const at = weights.length, added = packedWeights(layers!, lanes), all = weights;
      (weights = new Float32Array(at + added.length)).set(all);
      weights.set(added, at);
      networks.set(
        layers!,
        define(`static __attribute__((noinline)) void @${printDense(layers!, at, lanes)}`),
      );
    }
    return networks.get(layers!)!;
  };
  const routine = (called: Routine): string => {
    if (!routines.has(called)) {
      const body = printRoutine(called.formula ?? askingOnly(called), called, names);
      routines.set(
        called,
        define(`static void @(B m0, B *trap, const float *weights,
        const V *restrict in, V *restrict out) {\n${body}\n}`),
      );
    }
    return routines.get(called)!;
  };
  const names = { table, routine, network };

  const functions = loops.map((loop, k) =>
    `int loop${k}${printLoop({ ...loop, formula: groupCalls(loop.formula) }, lanes, names)}`
  );
  const text = [
    prelude(lanes),
    weights.length > 0 ? DENSE_PRELUDE : "",
    ...[...definitions].map(([definition, name]) => definition.replace("@", name)),
    ...functions,
  ].join("\n");
  return { text: `${text}\n`, weights };
}
