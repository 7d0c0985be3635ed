import { DEFAULT_TIMEOUT } from "../guards/timeout.ts";
import type { Setting } from "../planning/setting.ts";
import { type SettingFlag, SETTINGS } from "../planning/settings.ts";

type FlagSpec = Pick<Setting<string, unknown>, "value" | "list" | "help">;

/** The flags that are no settings of a study. One without a `value` is a switch. */
const COMMAND_FLAGS = {
  plugin: { value: "FILE", list: true, help: "load plugins from a file of your own" },
  "plugin-timeout": {
    value: "SECONDS",
    help: `how long loading a plugin, or one call to it, may take (default ${DEFAULT_TIMEOUT})`,
  },
  workers: { value: "N", help: "threads (default: all cores)" },
  fixtures: { value: "DIR", help: "a folder of your own goldens" },
  tolerance: {
    value: "NUMBER",
    help: "allowed drift, as a share of the field's size (default 1e-12)",
  },
  update: { help: "record the goldens that are missing or differ" },
  out: { value: "PATH", help: "where to save" },
  force: { help: "replace what --out already holds" },
  resume: { help: "keep what is done, and go on from the checkpoints" },
  "checkpoint-every": { value: "SECONDS", help: "how often a long run is saved (default 60)" },
  shard: { value: "K/N", help: "run the K-th of N parts of the study" },
  figures: { value: "A,B", list: true, help: "formats of the figures: svg (default), pdf, png" },
  "csv-fields": { help: "write the fields of 3D runs as CSV too, beside their .vti files" },
  study: { value: "FILE", help: "draw the figures and tables that this study file describes" },
  interleaved: { help: "time the runs again in turns, as perf does, for the figures of cost" },
  model: { value: "NAME", help: "neno6 (default), neno6-inv or neno6-tuned" },
  recipe: { value: "NAME", help: "default, or paper for the paper's 1000 epochs" },
  seed: { value: "N", help: "the seed of the data and of the first weights" },
  epochs: { value: "N", help: "override the recipe's number of epochs" },
  samples: { value: "N", help: "override the recipe's number of samples" },
  json: { help: "print one JSON document in place of the table" },
  help: { help: "show this text" },
} as const satisfies Record<string, FlagSpec>;

export type Flag = SettingFlag | `no-${SettingFlag}` | keyof typeof COMMAND_FLAGS;

/** Every flag of every command. */
export const FLAGS = {
  ...Object.fromEntries(SETTINGS.map((setting) => [setting.flag, setting])),
  ...Object.fromEntries(
    SETTINGS.flatMap(({ flag, offHelp }) => offHelp ? [[`no-${flag}`, { help: offHelp }]] : []),
  ),
  ...COMMAND_FLAGS,
} as Record<string, FlagSpec> as Record<Flag, FlagSpec>;

export const PLUGIN_FLAGS: readonly Flag[] = ["plugin", "plugin-timeout"];

/** A setting's flag, and any that turns it off. */
export const flagsOf = ({ flag, offHelp }: typeof SETTINGS[number]): Flag[] =>
  offHelp ? [flag, `no-${flag}`] : [flag];

/** The flags that say what a command runs. */
export const studyFlags = (command: string): Flag[] => [
  ...SETTINGS.filter(({ commands }) => !commands).flatMap(flagsOf),
  ...PLUGIN_FLAGS,
  "workers",
  "fixtures",
  ...SETTINGS.filter(({ commands }) => commands?.includes(command)).flatMap(flagsOf),
];

/** The flags that save, resume and divide a study. */
export const SAVING_FLAGS: readonly Flag[] = [
  "out",
  "force",
  "resume",
  "checkpoint-every",
  "shard",
  "figures",
  "csv-fields",
];
