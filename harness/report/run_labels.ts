// What tells apart the runs of one scheme on one case and grid.
import { gridLabel } from "../planning/grids.ts";
import { DECIDING_SETTINGS, type StoredSettings } from "../planning/run_settings.ts";
import type { RunRecord } from "../running/record.ts";

/** What is known of a run before it starts. */
export type RunKey = Pick<RunRecord, "case" | "scheme" | "integrator" | "n"> & StoredSettings;

export interface VariedSetting {
  readonly name: "integrator" | keyof StoredSettings;
  readonly heading: string;
  /** Its value, and the same as it reads in a legend. */
  value(run: RunKey): string;
  label(run: RunKey): string;
}

function varied(name: VariedSetting["name"], heading: string, isPlugin: boolean): VariedSetting {
  const value = (run: RunKey) => String(run[name]);
  return {
    name,
    heading,
    value,
    label: (run) => isPlugin ? value(run) : `${heading} ${value(run)}`,
  };
}

/**
 * The settings in which such runs differ. One that only follows from the rest does not count, as
 * the CFL number that `converge` chooses for each grid.
 */
export function variedSettings(runs: readonly RunKey[]): VariedSetting[] {
  const differ = (group: readonly RunKey[], { value }: VariedSetting) =>
    new Set(group.map(value)).size > 1;
  const found = [varied("integrator", "integrator", true)].filter((one) => differ(runs, one));
  // Choices of plugins go first, since a number may follow from them.
  const settings = DECIDING_SETTINGS.toSorted((a, b) => Number(!a.plugins) - Number(!b.plugins));
  for (const { name, flag, plugins } of settings) {
    const setting = varied(name, flag === "cfl" ? "CFL" : flag, !!plugins);
    const groups = Map.groupBy(runs, (run) => `${seriesKey(run, found)} ${gridLabel(run.n)}`);
    if (plugins ? differ(runs, setting) : groups.values().some((group) => differ(group, setting))) {
      found.push(setting);
    }
  }
  return found;
}

/** Runs with one key differ only in their grids. */
export const seriesKey = (run: RunKey, settings: readonly VariedSetting[]): string =>
  JSON.stringify([run.case, run.scheme, ...settings.map(({ value }) => value(run))]);

/** Whether the times of runs were taken on different engines, and so cannot be compared. */
export const mixesEngines = (runs: readonly RunRecord[]): boolean =>
  new Set(runs.filter(({ failure }) => !failure).map(engineOf)).size > 1;

export const engineOf = (run: RunRecord): string => "engine" in run ? String(run.engine) : "-";
