import type { Equation } from "../../equations/equation.ts";
import type { Integrator } from "../../integrators/integrator.ts";
import type { Scheme } from "../../schemes/scheme.ts";
import type { CasePlugin } from "../cases/case.ts";
import type { Flux } from "../fluxes/flux.ts";

/** Any of the five kinds of plugin. */
export type Plugin = Scheme | Equation | Integrator | Flux | CasePlugin;

export type Kind = Plugin["kind"];

export type PluginOf<K extends Kind> = Extract<Plugin, { kind: K }>;

export const KINDS: readonly Kind[] = ["scheme", "equation", "integrator", "flux", "case"];

/** The kinds that a study chooses by a name with parameters. */
export type ChosenKind = "scheme" | "integrator" | "flux";
