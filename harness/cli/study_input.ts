import { dirname, resolve } from "node:path";
import { PluginRegistry } from "../registry/registry.ts";
import { parseGrid } from "../planning/grids.ts";
import type { StudyOptions } from "../planning/options.ts";
import type { Arguments } from "./arguments.ts";

export async function registryFrom(args: Arguments): Promise<PluginRegistry> {
  const registry = new PluginRegistry(args.number("plugin-timeout"));
  for (const file of args.list("plugin") ?? []) await registry.load(resolve(args.folder, file));
  return registry;
}

/** Only the options that flags set. */
export function optionsFrom(args: Arguments): StudyOptions {
  const options: StudyOptions = {
    schemes: args.list("scheme"),
    cases: args.list("case"),
    suite: args.text("suite"),
    equations: args.list("equation"),
    integrators: args.list("integrator"),
    n: args.list("n")?.map((text) => parseGrid("--n", text)),
    cfl: args.number("cfl"),
    tEnd: args.number("t-end"),
    positivity: args.has("positivity") || undefined,
    reference: args.path("reference"),
  };
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}

/** The study of any file that is named, with the flags on top, and where its paths start. */
export async function studyFrom(
  args: Arguments,
): Promise<{ registry: PluginRegistry; options: StudyOptions; folder: string }> {
  const registry = await registryFrom(args), flags = optionsFrom(args);
  if (args.positionals.length === 0) return { registry, options: flags, folder: args.folder };
  const { readStudy } = await import("../planning/study_file.ts"),
    file = resolve(args.folder, args.positionals[0]);
  const study = await readStudy(registry, file);
  const replaced = flags.cases || flags.suite ? { cases: undefined, suite: undefined } : {};
  const reference = study.reference && resolve(dirname(file), study.reference);
  // Only schemes still hold relative paths.
  return {
    registry,
    options: { ...study, reference, ...replaced, ...flags },
    folder: flags.schemes ? args.folder : dirname(file),
  };
}
