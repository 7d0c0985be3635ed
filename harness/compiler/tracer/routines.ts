// Functions from a list of numbers to a list of numbers that a trace calls, and does not enter.
import type { Layer, Routine } from "../graph/node.ts";

type ListFunction = (inputs: ArrayLike<number>) => ArrayLike<number>;

/** A function that holds its layers under this key is a dense network. */
const LAYERS = Symbol.for("shockbench.layers");

const routines = new WeakMap<object, Routine>();

/** Calls `compute` for each set of inputs of a batch. */
export function plainRoutine(compute: ListFunction, inputs: number, outputs: number): Routine {
  const given = new Array<number>(inputs).fill(0);
  return {
    inputs,
    outputs,
    batch(all, count, out) {
      for (let s = 0; s < count; s++) {
        for (let k = 0; k < inputs; k++) given[k] = all[s * inputs + k];
        const values = compute(given);
        for (let k = 0; k < outputs; k++) out[s * outputs + k] = values[k];
      }
    },
  };
}

/** A routine as a function. */
export function callerOf(routine: Routine): (inputs: ArrayLike<number>) => number[] {
  const given = new Float64Array(routine.inputs), taken = new Float64Array(routine.outputs);
  const call = (inputs: ArrayLike<number>) => {
    given.set(inputs);
    routine.batch(given, 1, taken);
    return [...taken];
  };
  routines.set(call, routine);
  return call;
}

export function routineOf(called: ListFunction): Routine | undefined {
  const layers: readonly Layer[] | undefined = Reflect.get(called, LAYERS);
  if (layers && !routines.has(called)) {
    const inputs = layers[0].weights[0].length, outputs = layers.at(-1)!.biases.length;
    routines.set(called, { ...plainRoutine(called, inputs, outputs), layers });
  }
  return routines.get(called);
}
