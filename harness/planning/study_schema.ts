import * as v from "valibot";
import type { RiemannEntry } from "../registry/registry.ts";
import { about, type PluginEntry } from "./entry_schemas.ts";
import { SETTINGS, type StudyOptions } from "./settings.ts";

/** The source of study.schema.json; a test keeps that file in step. */
export const STUDY_SCHEMA = v.strictObject({
  $schema: v.optional(v.string()),
  version: v.optional(about(
    "The version of this format; default 1",
    v.literal(1, ({ received }) => `this shockbench reads 1, not ${received}; update it`),
  )),
  plugins: v.optional(about("Plugin files, relative to this file", v.array(v.string()))),
  ...Object.fromEntries(SETTINGS.map(({ name, schema }) => [name, v.optional(schema)])),
});

/** The fields that a file may write in more ways than the library's options. */
interface RicherFields {
  readonly cases?: (PluginEntry | RiemannEntry)[];
  readonly n?: (number | number[] | string)[];
}

export type StudyFile =
  & v.InferOutput<typeof STUDY_SCHEMA>
  & Omit<StudyOptions, keyof RicherFields>
  & RicherFields;
