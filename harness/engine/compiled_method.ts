// Turns the passes of a method into loops: vector C, or JavaScript, or the plain functions.
import { callsLibrary, type Routine } from "../compiler/graph/node.ts";
import { compileToJavaScript } from "../compiler/javascript.ts";
import { type Loop, type LoopDefinition, plainLoop } from "../compiler/loop.ts";
import { compileToNative } from "../compiler/native/compile.ts";
import { findToolchain, NoNativeCode } from "../compiler/native/toolchain.ts";
import { inOnePart, type LoopParts, withPointTerms } from "../compiler/stencil_loop.ts";
import { trace } from "../compiler/tracer/tracer.ts";
import type { Untraceable } from "../compiler/untraceable.ts";
import { planeSize } from "../solver/method/layout.ts";
import type { Method } from "../solver/method/method.ts";
import type * as Passes from "../solver/method/passes.ts";
import { type Pass, passesOf, type PassName } from "../solver/method/passes.ts";
import { agree } from "./agreement.ts";
import { type Called, plainMethod, type Plugins, traceableMethod } from "./methods.ts";
import { asUntraceable, copyOfModule } from "./plugin_copies.ts";
import { samplesFor } from "./samples.ts";
import { differs } from "./scheme_routine.ts";

/** Tried in turn. */
const ATTEMPTS: readonly Called[] = [[], ["case"], ["equation"], ["equation", "case"]];

interface Traced {
  readonly definition: LoopDefinition;
  readonly parts: LoopParts;
  readonly javaScript: Loop;
}

/** Where a trap is hit, the work is done again by `next`, from the totals as they were. */
function withFallback({ outputs }: Pass, loop: Loop, next: Loop): Loop {
  const totals = outputs.filter(({ reduce }) => reduce), before = totals.map(() => 0);
  return (rows) => {
    for (let k = 0; k < totals.length; k++) {
      before[k] = rows.arrays[totals[k].array][rows.start(totals[k].array, 0) + totals[k].offset];
    }
    if (!loop(rows)) return false;
    totals.forEach(({ array, offset }, k) =>
      rows.arrays[array][rows.start(array, 0) + offset] = before[k]
    );
    return next(rows);
  };
}

export class CompiledMethod {
  engine: "native" | "js" = "js";
  /** What stopped the tracer, by the kind of plugin that is called as it is for that reason. */
  readonly hindrances: Map<"equation" | "case" | "flux", Untraceable> = new Map();
  readonly #method: Method;
  readonly #passes: Map<PassName, Pass>;
  readonly #copies = new Map<Called, Map<PassName, Pass>>();
  readonly #traced = new Map<PassName, Traced | undefined>();
  readonly #loops = new Map<PassName, Loop>();

  constructor(private readonly plugins: Plugins, private readonly schemes: readonly Routine[]) {
    this.#method = plainMethod(plugins, schemes);
    this.#passes = passesOf(this.#method);
  }

  readonly loops: Passes.Loops = (name) => {
    let loop = this.#loops.get(name);
    if (loop) return loop;
    const pass = this.#passes.get(name)!, plain = plainLoop(pass, pass.compute);
    const traced = this.#trace(name);
    this.#loops.set(name, loop = traced ? withFallback(pass, traced.javaScript, plain) : plain);
    return loop;
  };

  /** The passes of a time step that could be traced. */
  traceStep(): [PassName, Traced][] {
    return [...this.#passes.keys()].filter((name) => !name.startsWith("stencils")).flatMap(
      (name) => {
        const traced = this.#trace(name);
        return traced ? [[name, traced]] : [];
      },
    );
  }

  /** With `exactMath`, it stays in JavaScript if C's bits could differ. Throws `NoNativeCode`. */
  useNativeCode(exactMath: boolean): void {
    const traced = this.traceStep(), toolchain = findToolchain();
    if (toolchain instanceof NoNativeCode) throw toolchain;
    const isExact = ({ definition }: Traced) => !callsLibrary(definition.formula);
    if (traced.length === 0 || exactMath && !traced.every(([, one]) => isExact(one))) return;
    const made = compileToNative(traced.flatMap(([, { parts }]) => parts.definitions), toolchain);
    const loops = traced.map(([name, one]) => {
      const loop = one.parts.join(made.splice(0, one.parts.definitions.length));
      if (!this.#agrees(name, loop, isExact(one))) {
        throw new NoNativeCode(`${toolchain.command[0]} gives wrong results; name another in CC`);
      }
      return [name, withFallback(this.#passes.get(name)!, loop, this.loops(name))] as const;
    });
    for (const [name, loop] of loops) this.#loops.set(name, loop);
    this.engine = "native";
  }

  #agrees(name: PassName, loop: Loop, toTheBit: boolean): boolean {
    const pass = this.#passes.get(name)!;
    return agree(
      pass,
      [plainLoop(pass, pass.compute), loop],
      samplesFor(this.#method, pass),
      toTheBit,
    );
  }

  #trace(name: PassName): Traced | undefined {
    if (this.#traced.has(name)) return this.#traced.get(name);
    let traced, first: Untraceable | undefined, last: Untraceable | undefined;
    for (const called of ATTEMPTS) {
      if (called.includes("case") && !this.plugins.source) continue;
      try {
        traced = this.#traceWith(name, called);
        for (const kind of called) this.hindrances.set(kind, this.hindrances.get(kind) ?? first!);
        break;
      } catch (error) {
        last = asUntraceable(error);
        first ??= last;
      }
    }
    if (!traced) this.hindrances.set("flux", last!);
    this.#traced.set(name, traced);
    return traced;
  }

  #traceWith(name: PassName, called: Called): Traced {
    if (!this.#copies.has(called)) {
      const { passesOf } = copyOfModule<typeof Passes>("harness/solver/method/passes");
      this.#copies.set(called, passesOf(traceableMethod(this.plugins, this.schemes, called)));
    }
    const { compute, states, ...places } = this.#copies.get(called)!.get(name)!;
    const definition = { ...places, formula: trace(compute, places.inputs.length) };
    if (definition.formula.outputs.length !== places.outputs.length) throw differs();
    const parts = places.deciding
      ? withPointTerms(definition, planeSize(states / 2))
      : inOnePart(definition);
    const javaScript = parts.join(parts.definitions.map(compileToJavaScript));
    if (!this.#agrees(name, javaScript, true)) throw differs();
    return { definition, parts, javaScript };
  }
}
