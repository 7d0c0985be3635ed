import { gridLabel } from "../planning/grids.ts";
import { DECIDING_SETTINGS } from "../planning/run_settings.ts";
import { familyOf } from "../measures/ensembles.ts";
import type { RunRecord } from "../running/record.ts";

/** One word to a POSIX shell, whatever it holds. */
const quoted = (word: string) =>
  /^[\w.,:=+/-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;

/** The command that runs one problem of an ensemble again. It leans on no default that may change. */
export function rerunCommand(
  run: RunRecord,
  schemes: readonly string[],
  plugins: readonly string[] = [],
): string {
  const settings = DECIDING_SETTINGS.flatMap(({ name, flag, run: { implied } }) => {
    const value: unknown = run[name];
    if (typeof value === "boolean") return `--${value ? "" : "no-"}${flag}`;
    return value === undefined || `${value}` === `${implied}` ? [] : [`--${flag}`, `${value}`];
  });
  return [
    ...["shockbench", "bench", ...plugins.flatMap((file) => ["--plugin", file])],
    ...["--case", `${familyOf(run.case)}:seed=${run.seed}`, "--scheme", schemes.join()],
    ...["--integrator", run.integrator, "--n", gridLabel(run.n), ...settings],
    ...run.variable ? ["--variable", run.variable] : [],
  ].map(quoted).join(" ");
}
