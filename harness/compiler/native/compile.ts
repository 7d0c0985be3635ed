// Compiles loops to vector C, and loads them.
import { batchOf } from "../javascript.ts";
import { arrayCount, type Loop, type LoopDefinition, PADDING } from "../loop.ts";
import { printC } from "../printers/c.ts";
import { joinStages, splitStages } from "../stages.ts";
import { openLibrary } from "./library_cache.ts";
import { findToolchain, NoNativeCode, type Toolchain } from "./toolchain.ts";

type Foreign = (...buffers: ArrayBufferView[]) => number;

/** Loaded libraries by their compiler and text. They stay for the life of the thread. */
const libraries = new Map<string, Record<string, Foreign>>();

/** Native code checks no index, so the first and the last of each array are checked here. */
function checked(definition: LoopDefinition, foreign: Foreign, weights: Float32Array): Loop {
  const { inputs, outputs, padded } = definition, count = arrayCount(definition);
  const places = Array.from(
    { length: count },
    (_, a) => [...inputs, ...outputs].filter(({ array }) => array === a),
  );
  const lowest = places.map((all) => Math.min(...all.map(({ offset }) => offset)));
  const highest = places.map((all, a) =>
    Math.max(...all.map(({ offset }) => offset)) + (padded?.includes(a) ? PADDING - 1 : 0)
  );
  const strides = places.map((all) => all[0]?.reduce ? 0 : all[0]?.stride ?? 0);
  const handed = places.map((all, a) => all.length > 0 ? `arrays[${a}]` : "layout");
  const call = new Function(
    "foreign",
    "weights",
    `return (layout, arrays) => foreign(layout, weights, ${handed})`,
  )(foreign, weights);
  return (rows) => {
    const { layout, arrays } = rows;
    if (layout[0] <= 0 || layout[1] <= 0) return false;
    for (let a = 0; a < count; a++) {
      if (places[a].length === 0) continue;
      const first = rows.start(a, 0), last = rows.start(a, layout[1] - 1);
      const end = Math.max(first, last) + (layout[0] - 1) * strides[a] + highest[a];
      if (Math.min(first, last) + lowest[a] < 0 || end >= arrays[a].length) {
        throw new RangeError(`a compiled loop would leave its array ${a}`);
      }
    }
    return call(layout, arrays) !== 0;
  };
}

/** All the loops go into one library. Throws `NoNativeCode`. */
export function compileToNative(
  definitions: readonly LoopDefinition[],
  toolchain: Toolchain,
): Loop[] {
  const split = definitions.map((whole) =>
    splitStages(whole, (one) => !one.formula && !one.layers)
  );
  // A loop in one piece finds its repeats itself.
  const loops = split.flatMap(({ whole, loops }) => loops.length === 1 ? [whole] : loops);
  const { text, weights } = printC(loops, toolchain.lanes), key = `${toolchain.command} ${text}`;
  if (!libraries.has(key)) {
    const symbols = Object.fromEntries(loops.map((loop, k) => {
      const parameters = new Array<"buffer">(2 + arrayCount(loop)).fill("buffer");
      return [`loop${k}`, { parameters, result: "i32" } as const];
    }));
    libraries.set(key, openLibrary(text, toolchain, symbols).symbols as Record<string, Foreign>);
  }
  const made = loops.map((loop, k) => checked(loop, libraries.get(key)![`loop${k}`], weights));
  return split.map((stages) => {
    const own = made.splice(0, stages.loops.length);
    return own.length === 1 ? own[0] : joinStages(stages, own, batchOf);
  });
}

/** Why no native code can be made here, if that is so. */
export function nativeCodeFault(): string | undefined {
  const toolchain = findToolchain();
  if (toolchain instanceof NoNativeCode) return toolchain.message;
  try {
    const outputs = [{ array: 0, offset: 0, stride: 1 }];
    compileToNative([{ formula: { outputs: [0], traps: [] }, inputs: [], outputs }], toolchain);
  } catch (error) {
    if (error instanceof NoNativeCode) return error.message;
    throw error;
  }
}
