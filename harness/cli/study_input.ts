import { dirname, resolve } from "node:path";
import { InputError } from "../io/input_error.ts";
import { PluginRegistry } from "../registry/registry.ts";
import { SETTINGS, type StudyOptions } from "../planning/settings.ts";
import type { Arguments } from "./arguments.ts";
import { flagsOf } from "./flags.ts";

export async function registryFrom(args: Arguments): Promise<PluginRegistry> {
  const registry = new PluginRegistry(args.number("plugin-timeout"));
  for (const file of args.list("plugin") ?? []) await registry.load(resolve(args.folder, file));
  return registry;
}

/** Only the options that flags set. */
export function optionsFrom(args: Arguments): StudyOptions {
  const given = SETTINGS.filter((setting) => flagsOf(setting).some((flag) => args.has(flag)));
  return Object.fromEntries(given.map(({ name, flag, value, list, path, parse }) => {
    if (args.has(flag) && args.has(`no-${flag}`)) {
      throw new InputError(`--${flag} and --no-${flag} are both given. Keep one.`);
    }
    if (!value) return [name, args.has(flag)];
    const items = args.list(flag)!.map((text) =>
      path ? resolve(args.folder, text) : parse ? parse(`--${flag}`, text) : text
    );
    return [name, list ? items : items[0]];
  }));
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
  const paths = SETTINGS.filter(({ name, path }) => path && study[name])
    .map(({ name }) => [name, resolve(dirname(file), study[name] as string)]);
  // Only schemes still hold relative paths.
  return {
    registry,
    options: { ...study, ...Object.fromEntries(paths), ...replaced, ...flags },
    folder: flags.schemes ? args.folder : dirname(file),
  };
}
