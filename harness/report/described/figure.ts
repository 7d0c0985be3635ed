// Draws a figure that a study file describes.
import { InputError } from "../../io/input_error.ts";
import type { FigureEntry, RunChoice } from "../../planning/presentation.ts";
import type { Collection } from "../../results/merge.ts";
import type { RunRecord } from "../../running/record.ts";
import type { Figure } from "../charts/figure.ts";
import { convergenceFigure } from "../figures/convergence.ts";
import { commonProblems, ratiosFigure, workFigure } from "../figures/cost.ts";
import { differenceFigure } from "../figures/difference.ts";
import { runsFigure } from "../figures/planes.ts";
import { cutFigure, profileFigure } from "../figures/profiles.ts";
import type { Styled } from "../figures/series.ts";
import { spaceTimeFigure, stripFigure } from "../figures/snapshots.ts";
import { spectrumFigure } from "../figures/spectra.ts";
import type { Styles } from "../figures/styles.ts";
import { dissipationFigure, energySpectrumFigure } from "../figures/turbulence.ts";
import { recordsOf, type Times } from "../times.ts";
import { chooseCase, chooseRuns, chooseScheme } from "./choose_runs.ts";

export interface Source extends Collection {
  readonly styles: Styles;
  readonly times: Times;
}

/** On every grid. */
export const styledRuns = (
  records: readonly RunRecord[],
  choices: readonly RunChoice[] | undefined,
  styles: Styles,
): Styled[] =>
  chooseRuns(records, choices, "all").map(({ run, label }) => {
    const style = styles.ofRun(run);
    return { record: run, style: { ...style, label: label ?? style.label } };
  });

export function recordsOfCase({ results, runs }: Collection, typed: string | undefined) {
  const name = typed === undefined ? undefined : chooseCase(results.cases, typed).name;
  return recordsOf(runs).filter((record) => record.case === (name ?? record.case));
}

function spectra(entry: FigureEntry<"spectrum">, { results: { spectra }, styles }: Source): Figure {
  const labels = spectra.map(({ scheme }) => scheme);
  const chosen = (entry.runs ?? labels).map((choice) => {
    const { scheme = "", label } = typeof choice === "string" ? { scheme: choice } : choice;
    const name = chooseScheme(scheme, labels), style = styles.ofScheme(name);
    return {
      spectrum: spectra[labels.indexOf(name)],
      style: { ...style, label: label ?? style.label },
    };
  });
  return spectrumFigure(chosen, entry);
}

function errorCurves(entry: FigureEntry<"convergence" | "cost">, source: Source): Figure {
  const runs = styledRuns(recordsOfCase(source, entry.case), entry.runs, source.styles);
  if (entry.kind === "convergence") return convergenceFigure(runs, entry);
  if (entry.case !== undefined) return workFigure(runs, source.times, entry);
  if (commonProblems(runs).length > 0) return ratiosFigure(runs, source.times, entry);
  throw new InputError("There is no case on which all its schemes have an error.");
}

/** `warn` hears of runs that failed, and so are not in it. */
export async function describedFigure(
  entry: FigureEntry,
  source: Source,
  warn: (message: string) => void,
): Promise<Figure> {
  if (entry.kind === "spectrum") return spectra(entry, source);
  if (entry.kind === "convergence" || entry.kind === "cost") return errorCurves(entry, source);

  const facts = chooseCase(source.results.cases, entry.case);
  const own = source.runs.filter(({ record }) => record.case === facts.name);
  const chosen = chooseRuns(own.map((found) => ({ ...found.record, found })), entry.runs, entry.n);
  const all = source.styles.among(chosen.map(({ run }) => run)).map((style, k) => ({
    run: chosen[k].run.found,
    style: { ...style, label: chosen[k].label ?? style.label },
  }));
  // What a run saved before it failed can still be shown.
  const shown = all.filter(({ run: { record, snapshots = [] } }) =>
    !record.failure || entry.kind === "dissipation" ||
    ("time" in entry
      ? snapshots.length > 0 && entry.time! <= record.time
      : entry.kind === "strip" && snapshots.length > 0)
  );
  const failed = all.filter((one) => !shown.includes(one)).map(({ style }) => style.label);
  if (shown.length < (entry.kind === "difference" ? 2 : 1)) {
    throw new InputError(`${failed.join(", ")} failed.`);
  }
  if (failed.length > 0) warn(`The figure ${entry.name} lacks ${failed.join(", ")}, which failed.`);
  switch (entry.kind) {
    case "profile":
      return await profileFigure(facts, shown, entry);
    case "cut":
      return await cutFigure(facts, shown, entry);
    case "field":
      return await runsFigure(facts, shown, entry);
    case "difference":
      return await differenceFigure(facts, shown, entry);
    case "strip":
      return await stripFigure(facts, shown, entry);
    case "dissipation":
      return dissipationFigure(facts, shown, entry);
    case "energy-spectrum":
      return await energySpectrumFigure(facts, shown, entry);
    case "x-t":
      return await spaceTimeFigure(facts, shown, entry);
  }
}
