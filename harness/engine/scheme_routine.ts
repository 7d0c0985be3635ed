import type { Scheme } from "../../schemes/scheme.ts";
import type { Routine } from "../compiler/graph/node.ts";
import { batchLoopOf, compileToJavaScript } from "../compiler/javascript.ts";
import { plainLoop } from "../compiler/loop.ts";
import { callerOf } from "../compiler/tracer/routines.ts";
import { trace } from "../compiler/tracer/tracer.ts";
import { Untraceable } from "../compiler/untraceable.ts";
import { samples } from "../guards/stencils.ts";
import { toBatch } from "../solver/batch.ts";
import { widthOf } from "../solver/problem.ts";
import type * as Adapters from "./adapters.ts";
import { agree } from "./agreement.ts";
import { asUntraceable, copyOf, copyOfModule } from "./plugin_copies.ts";

export type Values = Readonly<Record<string, number | string>>;

export interface SchemeRoutine {
  readonly routine: Routine;
  /** If not, it serves every grid. */
  readonly readsSpacing: boolean;
  /** Why the routine has no formula. */
  readonly hindrance?: Untraceable;
}

export const differs = (): Untraceable =>
  new Untraceable("its compiled form gives other results than it does itself");

/** A scheme is traced once, however often a face calls it. */
export function schemeRoutine(
  scheme: Scheme,
  file: string | undefined,
  values: Values,
  dx: number,
  isNative: boolean,
): SchemeRoutine {
  const { stencil } = scheme, inputs = widthOf(stencil);
  let readsSpacing = false;
  const grid = {
    get dx() {
      readsSpacing = true;
      return dx;
    },
  };
  const made = scheme.create(values, grid);
  const plain = { inputs, outputs: 1, batch: toBatch(made, stencil) };
  // A batch beside a kernel is its author's fastest JavaScript.
  if (!isNative && "value" in made && made.batch) return { routine: plain, readsSpacing };
  try {
    const { schemeOnList } = copyOfModule<typeof Adapters>("harness/engine/adapters");
    const copy = schemeOnList(copyOf(scheme, file).create(values, grid), stencil.left);
    const routine = { ...plain, formula: trace(copy, inputs) }, loop = batchLoopOf(routine);
    const loops = [plainLoop(loop, callerOf(plain)), compileToJavaScript(loop)] as const;
    if (!agree(loop, loops, samples(inputs), true)) throw differs();
    return { routine, readsSpacing };
  } catch (error) {
    // Nothing shows when it reads the spacing, which may be as late as in the run.
    return { routine: plain, readsSpacing: true, hindrance: asUntraceable(error) };
  }
}
