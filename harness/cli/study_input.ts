import { resolve } from "node:path";
import { InputError } from "../io/input_error.ts";
import { parseNumber } from "../io/numbers.ts";
import { PluginRegistry } from "../registry/registry.ts";
import type { StudyOptions } from "../studies/options.ts";
import type { Arguments } from "./arguments.ts";

export async function registryFrom(args: Arguments): Promise<PluginRegistry> {
  const registry = new PluginRegistry();
  for (const file of args.list("plugin") ?? []) await registry.load(resolve(args.folder, file));
  return registry;
}

function parseGrid(text: string): number[] {
  const counts = text.split(/[x×]/i);
  if (counts.length > 2) {
    throw new InputError(`--n is "${text}"; write one count, or two as in 512x128.`);
  }
  return counts.map((count) => parseNumber("--n", count));
}

/** Only the options that flags set. */
export function optionsFrom(args: Arguments): StudyOptions {
  const options: StudyOptions = {
    schemes: args.list("scheme"),
    cases: args.list("case"),
    suite: args.text("suite"),
    equations: args.list("equation"),
    integrators: args.list("integrator"),
    n: args.list("n")?.map(parseGrid),
    cfl: args.number("cfl"),
    tEnd: args.number("t-end"),
    positivity: args.has("positivity") || undefined,
    reference: args.path("reference"),
  };
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}
