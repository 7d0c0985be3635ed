import * as v from "valibot";
import type { RiemannEntry } from "../registry/registry.ts";
import { about, list, type PluginEntry } from "./entry_schemas.ts";
import { PRESENTATION } from "./presentation.ts";
import { SETTINGS, type StudyOptions } from "./settings.ts";

const SETTING_FIELDS = Object.fromEntries(
  SETTINGS.map(({ name, schema }) => [name, v.optional(schema)]),
);

const command = about("Default: bench", v.picklist(["bench", "converge", "spectrum"]));

/** The source of study.schema.json; a test keeps that file in step. */
export const STUDY_SCHEMA = v.strictObject({
  $schema: v.optional(v.string()),
  version: v.optional(about(
    "The version of this format; default 1",
    v.literal(1, ({ received }) => `this shockbench reads 1, not ${received}; update it`),
  )),
  plugins: v.optional(about("Plugin files, relative to this file", v.array(v.string()))),
  ...SETTING_FIELDS,
  parts: v.optional(about(
    "Studies that share one report. Each takes the settings that it leaves out from this file",
    list(v.strictObject({ command: v.optional(command), ...SETTING_FIELDS })),
  )),
  ...PRESENTATION.entries,
  interleaved: v.optional(about("As --interleaved", v.boolean())),
});

/** The fields that a file may write in more ways than the library's options. */
interface RicherFields {
  readonly cases?: (PluginEntry | RiemannEntry)[];
  readonly n?: (number | number[] | string)[];
}

export type SettingFields = Omit<StudyOptions, keyof RicherFields> & RicherFields;

export type PartCommand = v.InferOutput<typeof command>;

export type StudyFile = Omit<v.InferOutput<typeof STUDY_SCHEMA>, "parts"> & SettingFields & {
  readonly parts?: (SettingFields & { readonly command?: PartCommand })[];
};
