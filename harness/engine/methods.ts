// The method of a run, from its plugins as they are and from their traceable copies.
import type { Equation, EquationParameters, Model } from "../../equations/equation.ts";
import type * as Forms from "../../equations/forms.ts";
import { pointFormOf, type WholePointModel } from "../../equations/forms.ts";
import type { Scheme } from "../../schemes/scheme.ts";
import type { Case, CasePlugin, CaseValues } from "../cases/case.ts";
import { resolveCase } from "../cases/resolve_case.ts";
import type { Routine } from "../compiler/graph/node.ts";
import { callerOf, plainRoutine } from "../compiler/tracer/routines.ts";
import type { Flux, FluxParameters } from "../fluxes/flux.ts";
import type { Plugin } from "../registry/plugin.ts";
import type { Grid } from "../solver/grid.ts";
import type { Method } from "../solver/method/method.ts";
import type * as Adapters from "./adapters.ts";
import { modelCalls } from "./model_calls.ts";
import { copyOf, copyOfModule } from "./plugin_copies.ts";
import type { Values } from "./scheme_routine.ts";

/** The plugins of a run, with their parameters. */
export interface Plugins {
  readonly scheme: Scheme;
  readonly schemeValues: Values;
  readonly flux: Flux;
  readonly fluxValues: FluxParameters;
  readonly equation: Equation;
  readonly equationParameters: EquationParameters;
  readonly model: Model;
  readonly casePlugin: CasePlugin;
  readonly caseValues?: CaseValues;
  readonly source?: Case["source"];
  readonly grid: Grid;
  readonly limited: boolean;
  /** The URL of a plugin that was loaded from a user's file. */
  fileOf(plugin: Plugin): string | undefined;
}

export const needsLargestSpeeds = ({ needs }: Flux): boolean => !!needs?.includes("largestSpeeds");

function methodOf(
  { scheme, fluxValues, equationParameters, limited }: Plugins,
  schemes: readonly Routine[],
  { model, flux, source }: { model: WholePointModel; flux: Flux; source: Method["source"] },
): Method {
  return {
    model,
    flux: flux.create(fluxValues, { model, equationParameters }),
    stencil: scheme.stencil,
    schemes: schemes.map(callerOf),
    limited,
    needsLargestSpeeds: needsLargestSpeeds(flux),
    source,
  };
}

export const plainMethod = (plugins: Plugins, schemes: readonly Routine[]): Method =>
  methodOf(plugins, schemes, {
    model: pointFormOf(plugins.model),
    flux: plugins.flux,
    source: plugins.source,
  });

const adapters = () => copyOfModule<typeof Adapters>("harness/engine/adapters");

function modelCopy({ equation, equationParameters, grid, fileOf }: Plugins): WholePointModel {
  const { create } = copyOf(equation, fileOf(equation));
  return copyOfModule<typeof Forms>("equations/forms")
    .pointFormOf(create(equationParameters, { dimensions: grid.n.length }));
}

function calledModel({ model, grid: { n } }: Plugins): WholePointModel {
  const signs = model.wallSigns && n.map((_, axis) => model.wallSigns!(axis));
  return adapters().modelOfCalls(model, signs, modelCalls(model, n.length));
}

const sourceCopy = ({ casePlugin, caseValues, grid, fileOf }: Plugins): Method["source"] =>
  resolveCase(copyOf(casePlugin, fileOf(casePlugin)), caseValues, grid.n).source;

function calledSource({ model, grid, source }: Plugins): Method["source"] {
  const m = model.variables.length, inputs = m + Math.max(2, grid.n.length) + 1;
  const compute = (list: ArrayLike<number>) => {
    const all = Array.from(list);
    return (source as Method["source"])!(all.slice(0, m), ...all.slice(m));
  };
  return adapters().sourceOfCall(callerOf(plainRoutine(compute, inputs, m)));
}

/** The kinds of plugin that may be called as they are, with the rest compiled around them. */
export type Called = readonly ("equation" | "case")[];

export const traceableMethod = (plugins: Plugins, schemes: readonly Routine[], called: Called) =>
  methodOf(plugins, schemes, {
    model: called.includes("equation") ? calledModel(plugins) : modelCopy(plugins),
    flux: copyOf(plugins.flux, plugins.fileOf(plugins.flux)),
    source: plugins.source &&
      (called.includes("case") ? calledSource(plugins) : sourceCopy(plugins)),
  });
