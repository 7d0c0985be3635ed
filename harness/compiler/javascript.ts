// Compiles loops to JavaScript.
import { type Batch, type Routine, routinesOf } from "./graph/node.ts";
import { type Loop, type LoopDefinition, Rows } from "./loop.ts";
import { printJavaScript } from "./printers/javascript.ts";
import { joinStages, splitStages } from "./stages.ts";

let compiled = 0;

function loopOf(definition: LoopDefinition): Loop {
  const { text, tables } = printJavaScript(definition);
  // V8 shares what it has learnt among equal texts; apart, one loop's speed is its own.
  return new Function("tables", `/* ${compiled++} */ ${text}`)(tables);
}

/** A routine's formula, on inputs and outputs that lie end to end. */
export function batchLoopOf({ formula, inputs, outputs }: Routine): LoopDefinition {
  const places = (array: number, stride: number) =>
    Array.from({ length: stride }, (_, offset) => ({ array, offset, stride }));
  return { formula: formula!, inputs: places(0, inputs), outputs: places(1, outputs) };
}

const batches = new WeakMap<Routine, Batch>();

/** Compiled if it can be. A network is best left to its own batch, which may use SIMD. */
export function batchOf(routine: Routine): Batch {
  if (!routine.formula || routinesOf(routine.formula).length > 0) return routine.batch;
  if (!batches.has(routine)) {
    const loop = loopOf(batchLoopOf(routine)), rows = new Rows();
    batches.set(routine, (inputs, count, outputs) => {
      if (loop(rows.size(count).use(0, inputs).use(1, outputs))) {
        routine.batch(inputs, count, outputs);
      }
    });
  }
  return batches.get(routine)!;
}

/** Routines stay functions of their own: V8 does not optimise a very long one. */
export function compileToJavaScript(definition: LoopDefinition): Loop {
  const stages = splitStages(definition, () => true);
  return joinStages(stages, stages.loops.map(loopOf), batchOf);
}
