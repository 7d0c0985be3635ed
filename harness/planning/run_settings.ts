// The settings of one run, in each form that is derived from their entries.
import * as v from "valibot";
import type { Case } from "../cases/case.ts";
import type { Choice } from "../registry/choice.ts";
import type { RunSetting, Stored } from "./setting.ts";
import { type SettingFlag, SETTINGS, type Settings, type StudyOptions } from "./settings.ts";

type ValueOf<Entry> = Entry extends RunSetting<string, infer _Option, infer Value> ? Value : never;

/** As a plan holds them. */
export type RunSettings = {
  readonly [Name in keyof Settings as Settings[Name] extends { run: object } ? Name : never]:
    ValueOf<Settings[Name]>;
};

/** As a record holds them. */
export type StoredSettings = { readonly [Name in keyof RunSettings]: Stored<RunSettings[Name]> };

/** As the solver gets them: all but the choices of plugins. */
export type SolverSettings = {
  [Name in keyof RunSettings as RunSettings[Name] extends Choice ? never : Name]: RunSettings[Name];
};

type Entry = RunSetting<SettingFlag, unknown> & { name: keyof RunSettings };

export const RUN_SETTINGS = SETTINGS.filter((entry): entry is Entry => "run" in entry);
export const DECIDING_SETTINGS = RUN_SETTINGS.filter(({ run }) => run.decidesResult);
const SOLVER_SETTINGS = RUN_SETTINGS.filter(({ plugins }) => !plugins);

const byName = <Result>(entries: readonly Entry[], value: (entry: Entry) => unknown) =>
  Object.fromEntries(entries.map((entry) => [entry.name, value(entry)])) as Result;

function spelt(plan: RunSettings, { name, plugins }: Entry, spelling: "label" | "canonical") {
  const value: unknown = plan[name];
  return plugins ? (value as Choice)[spelling] : value;
}

/** What is not given takes its default for the case. */
export const solverSettings = (given: Partial<SolverSettings>, testCase: Case): SolverSettings =>
  byName(
    SOLVER_SETTINGS,
    ({ name, run }) => (given as Partial<RunSettings>)[name] ?? run.default(testCase),
  );

export const recordedSettings = (plan: RunSettings): StoredSettings =>
  byName(RUN_SETTINGS, (entry) => spelt(plan, entry, "label"));

/** Those that decide the result, as a golden holds them. */
export const decidingSettings = (plan: RunSettings): Partial<StoredSettings> =>
  byName(DECIDING_SETTINGS, (entry) => spelt(plan, entry, "canonical"));

/** Without the settings that have their implied values, so that older entries stay as they are. */
export const withoutImplied = <S extends Partial<StoredSettings>>(stored: S): S =>
  Object.fromEntries(
    Object.entries(stored).filter(([key, value]) =>
      !RUN_SETTINGS.some(({ name, run }) => name === key && run.implied === value)
    ),
  ) as S;

/** The options that plan a run with these settings again. */
export const optionsGiving = (stored: Partial<StoredSettings>): StudyOptions =>
  byName(
    DECIDING_SETTINGS.filter(({ name }) => stored[name] !== undefined),
    ({ name, run }) => run.crossed ? [stored[name]] : stored[name],
  );

/** The plugins that settings choose, but for implied ones: older identities know nothing of those. */
export const chosenPlugins = (plan: RunSettings) =>
  DECIDING_SETTINGS.flatMap(({ name, plugins, run }) => {
    const choice = plan[name] as unknown as Choice;
    return plugins && choice.canonical !== run.implied ? [{ kind: plugins, choice }] : [];
  });

/** The fields of a stored file for these settings. One that the file lacks is implied. */
export const storedSchemas = (entries: readonly Entry[]) =>
  byName<{ [Name in keyof StoredSettings]: v.GenericSchema<StoredSettings[Name]> }>(
    entries,
    ({ run: { stored, implied } }) => implied === undefined ? stored : v.optional(stored, implied),
  );

const scalar = (value: unknown) =>
  (Array.isArray(value) ? value.join() : value) as number | string | boolean;

export const identitySettings = (plan: RunSettings) =>
  Object.fromEntries(
    DECIDING_SETTINGS.map((entry) => [entry.flag, scalar(spelt(plan, entry, "canonical"))]),
  );

/** What an identity that lacks a setting stands for. */
export const IMPLIED_IN_IDENTITY = Object.fromEntries(
  DECIDING_SETTINGS.filter(({ run }) => run.implied !== undefined)
    .map(({ flag, run }) => [flag, scalar(run.implied)]),
);

/**
 * What a run's ID hashes. Each setting of release 1 has a fixed place, which is empty at its
 * default; a later one appears only where it departs from its implied value.
 */
export const idSettings = (plan: RunSettings, testCase: Case): unknown[] =>
  DECIDING_SETTINGS.flatMap((entry) => {
    const { flag, run } = entry, value = scalar(spelt(plan, entry, "canonical"));
    if (run.implied !== undefined) return value === scalar(run.implied) ? [] : [`${flag}=${value}`];
    if (value === run.default(testCase)) return [""];
    return [value === true ? flag : value === false ? `no-${flag}` : value];
  });
