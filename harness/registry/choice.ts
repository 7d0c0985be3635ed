import { resolve } from "node:path";
import { contentHashes } from "../io/content_hash.ts";
import { shown } from "../io/files.ts";
import { InputError, pickName } from "../io/input_error.ts";
import { parseNumber } from "../io/numbers.ts";
import { readParameterFile } from "./parameter_file.ts";
import type { ChosenKind, Kind, PluginOf } from "./plugin.ts";
import type { PluginRegistry } from "./registry.ts";

/** A plugin by name, with its parameters. Plain data, so that it can go to a worker. */
export interface Choice {
  readonly name: string;
  /** As the user typed it. */
  readonly label: string;
  /** In a fixed spelling, with only the parameters that differ from their defaults. */
  readonly canonical: string;
  /** Every parameter; for a file, its text. */
  readonly values: Readonly<Record<string, number | string>>;
  /** Every parameter; for a file, the SHA-256 of its content. */
  readonly recorded: Readonly<Record<string, number | string>>;
  /** For each file, every hash that stands for it: the recorded one first. */
  readonly hashes: Readonly<Record<string, readonly string[]>>;
  /** The files that were read, for messages. */
  readonly files: readonly string[];
}

type Tunable = PluginOf<Kind>;

/** Checks that a plugin has a parameter and allows it this value. */
export function checkParameter(plugin: Tunable, parameter: string, value: number): void {
  const [least, most] = plugin.limits?.[parameter] ?? [-Infinity, Infinity];
  if (least <= value && value <= most) return;
  throw new InputError(
    `${plugin.name}: ${parameter} is ${value}; it must lie between ${least} and ${most}.`,
  );
}

function settingsIn(label: string, plugin: Tunable): Map<string, string> {
  const settings = new Map<string, string>(), colon = label.indexOf(":");
  // A colon that no name= follows belongs to a value, as in C:\net.json.
  for (const setting of colon < 0 ? [] : label.slice(colon + 1).split(/:(?=\w+=)/)) {
    const [, typed, value] = /^([^=]*)=?(.*)$/s.exec(setting)!;
    const parameter = pickName(
      `parameter of ${plugin.name}`,
      typed,
      Object.keys(plugin.parameters ?? {}),
    );
    if (!value) {
      throw new InputError(
        `${label}: ${parameter} needs a value, as in ${plugin.name}:${parameter}=….`,
      );
    }
    if (settings.has(parameter)) {
      throw new InputError(`${label}: ${parameter} is given twice. Keep one.`);
    }
    settings.set(parameter, value);
  }
  return settings;
}

function numberOf(plugin: Tunable, parameter: string, standard: number, typed?: string): number {
  const value = typed === undefined ? standard : parseNumber(`${plugin.name}: ${parameter}`, typed);
  checkParameter(plugin, parameter, value);
  return value;
}

/** Every parameter of a case, as `label` sets it. */
export function numberValues(plugin: PluginOf<"case">, label: string): Record<string, number> {
  const settings = settingsIn(label, plugin);
  return Object.fromEntries(
    Object.entries(plugin.parameters ?? {}).map((
      [parameter, standard],
    ) => [parameter, numberOf(plugin, parameter, standard, settings.get(parameter))]),
  );
}

/** Reads `name:parameter=value:…`. Paths are relative to `folder`. */
export async function choose(
  registry: PluginRegistry,
  kind: ChosenKind,
  label: string,
  folder: string,
): Promise<Choice> {
  const plugin = registry.get(kind, label.split(":")[0]), settings = settingsIn(label, plugin);
  const values: Record<string, number | string> = {},
    recorded = { ...values },
    hashes: Record<string, string[]> = {},
    files: string[] = [];
  let canonical = plugin.name;
  for (const [parameter, standard] of Object.entries(plugin.parameters ?? {})) {
    const typed = settings.get(parameter);
    if (standard instanceof URL) {
      const file = typed === undefined ? standard : resolve(folder, typed);
      const text = values[parameter] = await readParameterFile(
        file,
        `the ${parameter} of ${plugin.name} from`,
      );
      hashes[parameter] = contentHashes(text, parameter === "weights");
      recorded[parameter] = hashes[parameter][0];
      files.push(shown(file));
      if (typed !== undefined) canonical += `:${parameter}=${typed}`;
    } else {
      const value = numberOf(plugin, parameter, standard, typed);
      values[parameter] = recorded[parameter] = value;
      if (value !== standard) canonical += `:${parameter}=${value}`;
    }
  }
  return { name: plugin.name, label, canonical, values, recorded, hashes, files };
}
