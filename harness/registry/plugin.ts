import type { Equation } from "../../equations/equation.ts";
import type { Integrator } from "../../integrators/integrator.ts";
import type { Scheme } from "../../schemes/scheme.ts";
import type { CasePlugin } from "../cases/case.ts";

/** Any of the four kinds of plugin. */
export type Plugin = Scheme | Equation | Integrator | CasePlugin;

export type Kind = Plugin["kind"];

export type PluginOf<K extends Kind> = Extract<Plugin, { kind: K }>;

export const KINDS: readonly Kind[] = ["scheme", "equation", "integrator", "case"];
