// Gives a run its loops. What was compiled is kept for the thread's later runs.
import { NoNativeCode } from "../compiler/native/toolchain.ts";
import type { Untraceable } from "../compiler/untraceable.ts";
import type { Plugin } from "../registry/plugin.ts";
import { spacing } from "../solver/grid.ts";
import type { Loops } from "../solver/method/passes.ts";
import { CompiledMethod } from "./compiled_method.ts";
import type { Plugins } from "./methods.ts";
import { isBuiltIn } from "./plugin_copies.ts";
import { type SchemeRoutine, schemeRoutine } from "./scheme_routine.ts";

const MAX_KEPT = 64;

export interface EngineChoice {
  readonly native: boolean;
  /** Native code may be used only if it is sure to give JavaScript's bits. */
  readonly exactMath: boolean;
}

export interface Compiled {
  readonly loops: Loops;
  readonly engine: "native" | "js";
  /** Why native code that was asked for is not used. */
  readonly noNativeCode?: string;
  /** The plugins that run as they are, so far, each with what stops the tracer. */
  hindrances(): [Plugin, Untraceable][];
}

const ids = new WeakMap<object, number>();
let objects = 0;

function idOf(object: object): number {
  if (!ids.has(object)) ids.set(object, objects++);
  return ids.get(object)!;
}

/** A plugin given as a value may close over a variable that changes between runs, so it is new. */
const keyOf = (plugin: Plugin, { fileOf }: Plugins): number =>
  isBuiltIn(plugin) || fileOf(plugin) ? idOf(plugin) : objects++;

function keep<T>(kept: Map<string, T>, key: string, value: T): T {
  kept.delete(key);
  if (kept.set(key, value).size > MAX_KEPT) kept.delete(kept.keys().next().value!);
  return value;
}

const routines = new Map<string, SchemeRoutine>(), methods = new Map<string, Compiled>();

function routinesOf(plugins: Plugins, native: boolean): SchemeRoutine[] {
  const { scheme, schemeValues, grid } = plugins;
  const anyGrid = JSON.stringify([keyOf(scheme, plugins), schemeValues, native]);
  return grid.n.map((_, axis) => {
    const dx = spacing(grid, axis), thisGrid = dx + anyGrid;
    const made = routines.get(anyGrid) ?? routines.get(thisGrid) ??
      schemeRoutine(scheme, plugins.fileOf(scheme), schemeValues, dx, native);
    return keep(routines, made.readsSpacing ? thisGrid : anyGrid, made);
  });
}

function compileAnew(plugins: Plugins, schemes: SchemeRoutine[], choice: EngineChoice): Compiled {
  const method = new CompiledMethod(plugins, schemes.map(({ routine }) => routine));
  let noNativeCode;
  try {
    if (choice.native) method.useNativeCode(choice.exactMath);
  } catch (error) {
    if (!(error instanceof NoNativeCode)) throw error;
    noNativeCode = error.message;
  }
  const { scheme, equation, flux, casePlugin } = plugins, { hindrance } = schemes[0];
  return {
    loops: method.loops,
    engine: method.engine,
    noNativeCode,
    hindrances() {
      method.traceStep();
      const others = [...method.hindrances].map((
        [kind, why],
      ): [Plugin, Untraceable] => [{ equation, flux, case: casePlugin }[kind], why]);
      return hindrance ? [[scheme, hindrance], ...others] : others;
    },
  };
}

export function compile(plugins: Plugins, choice: EngineChoice): Compiled {
  const { equation, flux, casePlugin, grid: { n } } = plugins;
  const schemes = routinesOf(plugins, choice.native);
  const key = JSON.stringify([
    schemes.map(idOf),
    [keyOf(equation, plugins), plugins.equationParameters],
    [keyOf(flux, plugins), plugins.fluxValues],
    plugins.source && [keyOf(casePlugin, plugins), plugins.caseValues, n],
    plugins.limited,
    choice.native && choice.exactMath,
  ]);
  return keep(methods, key, methods.get(key) ?? compileAnew(plugins, schemes, choice));
}
