import type { Collection } from "../../results/merge.ts";
import { timesOf } from "../fields/solutions.ts";
import type { Contents } from "./check.ts";

export const contentsOf = ({ results, runs }: Collection): Contents => ({
  cases: results.cases,
  schemes: results.schemes.map(({ label }) => label),
  runs: runs.map((run) => ({
    ...run.record,
    times: run.record.failure ? [...timesOf(run), run.record.tEnd] : timesOf(run),
  })),
  spectra: results.spectra.map(({ scheme }) => scheme),
});
