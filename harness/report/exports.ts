// The summary as CSV, Markdown and LaTeX.
import { describeFailure } from "../solver/failure.ts";
import type { ConvergenceRecord } from "../running/record.ts";
import { NORMS } from "../measures/errors.ts";
import { gridLabel } from "../planning/grids.ts";
import type { RunRecord } from "../running/record.ts";
import type { Spectrum } from "../measures/spectrum.ts";
import { RUN_SETTINGS } from "../planning/run_settings.ts";
import { csvOf } from "./csv.ts";
import { engineOf } from "./run_labels.ts";
import { withoutControls } from "./markup.ts";
import { markedCells, type Summary, warningNotes } from "./summary.ts";

/** In full precision. */
export const runsCsv = (runs: readonly (RunRecord & Partial<ConvergenceRecord>)[]): string =>
  csvOf(runs.map((run) => ({
    case: run.case,
    scheme: run.scheme,
    integrator: run.integrator,
    n: gridLabel(run.n),
    cfl: run.cfl,
    tEnd: run.tEnd,
    status: run.status,
    steps: run.steps,
    ...Object.fromEntries(NORMS.map((norm) => [norm, run.errors?.[norm]])),
    ...run.orders && Object.fromEntries(NORMS.map((norm) => [`${norm}Order`, run.orders![norm]])),
    overshoot: run.overshoot,
    excessVariation: run.excessVariation,
    limitedFaces: run.limitedFaces,
    golden: run.golden,
    seconds: run.seconds,
    nsPerCellStage: run.nsPerCellStage,
    workers: run.workers,
    failure: run.failure && describeFailure(run.failure),
    advice: run.failure?.advice,
    warnings: run.warnings?.join("; "),
    seed: run.seed,
    // Last, so that the columns before keep their places as settings are added.
    ...Object.fromEntries(RUN_SETTINGS.map(({ name }) => [name, run[name]])),
    engine: engineOf(run),
    variable: run.variable,
  })));

export const spectraCsv = (spectra: readonly Spectrum[]): string =>
  csvOf(
    spectra.flatMap(({ scheme, wavenumber, real, imaginary }) =>
      wavenumber.map((phi, k) => ({
        scheme,
        wavenumber: phi,
        real: real[k],
        imaginary: imaginary[k],
      }))
    ),
  );

const markdownText = (text: string) => withoutControls(text).replace(/[\\`*_[\]<>|&~$!]/g, "\\$&");

export function summaryMarkdown(summary: Summary): string {
  const { columns, rows } = summary;
  const line = (cells: readonly string[]) =>
    `| ${columns.map((_, k) => cells[k] ?? "").join(" | ")} |\n`;
  const body = rows.map((row) =>
    line(
      [...markedCells(columns, row), ...row.failure ? [row.failure] : []].map((cell, k) =>
        row.best && columns[k].heading === "L1" ? `**${cell}**` : markdownText(cell)
      ),
    )
  );
  return line(columns.map(({ heading }) => heading)) +
    line(columns.map(({ numeric }) => numeric ? "---:" : "---")) + body.join("") +
    warningNotes(summary).map((note) => `\n${markdownText(note)}\n`).join("");
}
