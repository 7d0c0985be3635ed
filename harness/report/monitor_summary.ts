// The table of monitors, for the terminal and the page.
import { scientific } from "../io/numbers.ts";
import { extent } from "../measures/errors.ts";
import { gridLabel } from "../planning/grids.ts";
import type { RunRecord } from "../running/record.ts";
import { variedSettings } from "./run_labels.ts";
import { problemKey, type Summary } from "./summary.ts";

const DIGITS = 6;

const text = (value: number | null) => value === null ? "-" : scientific(value, DIGITS);

/** A row for each monitor of each finished run. */
export function monitorSummary(all: readonly RunRecord[]): Summary {
  const runs = all.filter(({ monitors, failure }) => monitors && !failure);
  const settings = variedSettings(runs);
  const rows = runs.flatMap((run) =>
    Object.entries(run.monitors!.values).map(([name, values]) => {
      const peak = values.indexOf(extent(values.filter((value) => value !== null))[1]);
      const cells = [
        run.case,
        gridLabel(run.n),
        name,
        ...settings.map(({ value }) => value(run)),
        run.scheme,
        ...[values[0], values.at(-1)!, values[peak] ?? null].map(text),
        peak < 0 ? "-" : String(Number(run.monitors!.times[peak].toPrecision(DIGITS))),
      ];
      return { cells, group: `${problemKey(run)} ${name}`, best: false };
    })
  );
  const words = (...headings: string[]) => headings.map((heading) => ({ heading }));
  const numbers = (...headings: string[]) =>
    headings.map((heading) => ({ heading, numeric: true }));
  return {
    columns: [
      ...words("case"),
      ...numbers("n"),
      ...words("monitor", ...settings.map(({ heading }) => heading), "scheme"),
      ...numbers("start", "end", "greatest", "at t"),
    ],
    rows: [...Map.groupBy(rows, ({ group }) => group).values()].flat(),
    groupedBy: ["case", "n", "monitor"],
  };
}
