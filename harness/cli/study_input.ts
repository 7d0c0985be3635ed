import { dirname, resolve } from "node:path";
import { InputError } from "../io/input_error.ts";
import { PluginRegistry } from "../registry/registry.ts";
import { SETTINGS, type StudyOptions } from "../planning/settings.ts";
import type { Presentation } from "../planning/presentation.ts";
import type { StudyPart } from "../planning/study_file.ts";
import type { Arguments } from "./arguments.ts";
import { flagsOf } from "./flags.ts";
import { presentationFrom } from "./presenting.ts";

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

export interface GivenStudy {
  readonly registry: PluginRegistry;
  /** One, unless a study file gives more. */
  readonly parts: readonly StudyPart[];
  /** Where its paths start. */
  readonly folder: string;
  readonly presentation: Presentation;
  readonly interleaved: boolean;
  /** Whether flags have changed a study file, whose figures may then lack their runs. */
  readonly isNarrowed?: boolean;
}

/** The study of any file that is named, with the flags on top. */
export async function studyFrom(args: Arguments): Promise<GivenStudy> {
  const registry = await registryFrom(args), flags = optionsFrom(args);
  const interleaved = args.has("interleaved");
  if (args.positionals.length === 0) {
    const presentation = presentationFrom(args);
    return {
      registry,
      parts: [{ options: flags }],
      folder: args.folder,
      presentation,
      interleaved,
    };
  }
  const { overriding, readStudy } = await import("../planning/study_file.ts"),
    file = resolve(args.folder, args.positionals[0]);
  const study = await readStudy(registry, file);
  const withFlags = ({ command, options }: StudyPart) => {
    const paths = SETTINGS.filter(({ name, path }) => path && options[name])
      .map(({ name }) => [name, resolve(dirname(file), options[name] as string)]);
    return { command, options: overriding({ ...options, ...Object.fromEntries(paths) }, flags) };
  };
  // Cases in flags take the place of the parts.
  const parts = !flags.cases && !flags.suite && study.parts || [{ options: study.options }];
  return {
    registry,
    parts: parts.map(withFlags),
    // Only schemes still hold relative paths.
    folder: flags.schemes ? args.folder : dirname(file),
    presentation: presentationFrom(args, study.presentation),
    interleaved: interleaved || !!study.interleaved,
    isNarrowed: Object.keys(flags).length > 0,
  };
}
