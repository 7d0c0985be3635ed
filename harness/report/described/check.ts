// Finds the mistakes in a study's figures and tables before anything runs.
import { InputError, unknownName } from "../../io/input_error.ts";
import type { FigureEntry, Presentation, TableEntry } from "../../planning/presentation.ts";
import type { CaseFacts } from "../../results/formats.ts";
import type { Range } from "../charts/axes.ts";
import { insetsOf } from "../figures/options.ts";
import { hasEnergyBudget, hasEnergySpectrum } from "../figures/turbulence.ts";
import type { Ends } from "../fields/interpolation.ts";
import { quantityOf } from "../fields/quantities.ts";
import { axisOf, type Slice } from "../fields/slices.ts";
import { indexOfTime } from "../fields/solutions.ts";
import { type RunKey, seriesKey, variedSettings } from "../run_labels.ts";
import { chooseCase, chooseRuns, chooseScheme } from "./choose_runs.ts";

/** What a study holds, or will once it has run. */
export interface Contents {
  readonly cases: readonly CaseFacts[];
  readonly schemes: readonly string[];
  /** With the times at which each saves its field, the final one last. */
  readonly runs: readonly (RunKey & { readonly times: readonly number[] })[];
  /** The schemes that have a spectrum. */
  readonly spectra: readonly string[];
}

const DIMENSIONS: Partial<Record<FigureEntry["kind"], [number[], string]>> = {
  profile: [[1], 'Use the kind "field" or "cut".'],
  "x-t": [[1], 'Use the kind "strip".'],
  field: [[2, 3], 'Use the kind "profile".'],
  cut: [[2, 3], 'Use the kind "profile".'],
};

function refuseIf(isWrong: unknown, message: string): void {
  if (isWrong) throw new InputError(message);
}

/** On the axes of a panel: of curves, only the first is an axis of the domain. */
function checkWindow(what: string, window: unknown, axes: readonly Range[]): void {
  if (!Array.isArray(window)) return;
  (window as Range[]).slice(0, axes.length).forEach(([from, to], axis) =>
    refuseIf(
      to <= axes[axis][0] || from >= axes[axis][1],
      `Its ${what}, ${from} to ${to}, lies outside ${axes[axis].join(" to ")}.`,
    )
  );
}

function checkLine(line: Ends, { domain }: CaseFacts): void {
  refuseIf(
    line.some((end) => end.length !== domain.length),
    `Each end of its line needs ${domain.length} coordinates.`,
  );
  const outside = line.find((end) => end.some((at, a) => at < domain[a][0] || at > domain[a][1]));
  refuseIf(outside, `The end (${outside?.join(", ")}) of its line lies outside the domain.`);
  refuseIf(line[0].join() === line[1].join(), "The two ends of its line must differ.");
}

function checkSlice(slice: Slice, { name, domain }: CaseFacts): void {
  refuseIf(domain.length < 3, `${name} is a ${domain.length}D case. Leave out the slice.`);
  const [[axis, at]] = Object.entries(slice), [low, high] = domain[axisOf(slice)];
  refuseIf(at < low || at > high, `Its slice, ${axis} = ${at}, lies outside ${low} to ${high}.`);
}

/** One label on several curves would not tell them apart. */
function checkLabels(chosen: readonly { run: RunKey; label?: string }[], acrossGrids: boolean) {
  const settings = variedSettings(chosen.map(({ run }) => run));
  for (const [label, own] of Map.groupBy(chosen, ({ label }) => label)) {
    const curves = new Set(
      own.map(({ run }) => seriesKey({ ...run, case: "" }, settings) + (acrossGrids ? "" : run.n)),
    );
    refuseIf(
      label !== undefined && curves.size > 1,
      `The label "${label}" stands for ${curves.size} different runs. Give more of their settings.`,
    );
  }
}

function checkSeries(entry: Pick<TableEntry, "runs"> & { case: string }, contents: Contents): void {
  const facts = chooseCase(contents.cases, entry.case);
  const own = contents.runs.filter((run) => run.case === facts.name);
  const chosen = chooseRuns(own, entry.runs, "all");
  checkLabels(chosen, true);
  refuseIf(
    facts.reference === "none",
    `${facts.name} has no reference solution, and so no errors.`,
  );
}

export function checkFigure(entry: FigureEntry, contents: Contents): void {
  if (entry.kind === "spectrum") {
    refuseIf(
      contents.spectra.length === 0,
      'There are no spectra. Add {"command": "spectrum"} to the parts of the study.',
    );
    for (const choice of entry.runs ?? []) {
      chooseScheme(typeof choice === "string" ? choice : choice.scheme ?? "", contents.spectra);
    }
    return;
  }
  if (entry.kind === "convergence" || entry.kind === "cost") {
    if (entry.case !== undefined) return checkSeries({ ...entry, case: entry.case }, contents);
    return checkLabels(chooseRuns(contents.runs, entry.runs, "all"), true);
  }
  const facts = chooseCase(contents.cases, entry.case), { name, domain } = facts;
  const [dimensions, mend] = DIMENSIONS[entry.kind] ?? [[domain.length]];
  refuseIf(!dimensions.includes(domain.length), `${name} is a ${domain.length}D case. ${mend}`);
  const chosen = chooseRuns(contents.runs.filter((run) => run.case === name), entry.runs, entry.n);
  checkLabels(chosen, false);
  const times = "times" in entry ? entry.times! : "time" in entry ? [entry.time!] : [];
  for (const { run } of chosen) for (const time of times) indexOfTime(run.times, time);

  if (entry.kind === "dissipation") {
    return refuseIf(
      !hasEnergyBudget(facts),
      `${name} needs the monitors kinetic-energy, and viscous-dissipation or pressure-work.`,
    );
  }
  if (entry.kind === "energy-spectrum") {
    return refuseIf(!hasEnergySpectrum(facts), `${name} is not a flow in a periodic 3D box.`);
  }
  for (const variable of [entry.variable ?? []].flat()) quantityOf(facts, variable);
  if ("slice" in entry && entry.slice) checkSlice(entry.slice, facts);
  if (entry.kind === "cut") return checkLine(entry.line, facts);
  checkWindow("zoom", entry.zoom, domain);
  refuseIf(
    entry.zoom === true && entry.kind !== "profile" && !facts.view?.zoom,
    `${name} names no hard part at this final time. Give the intervals of the zoom.`,
  );
  if (entry.kind === "profile") {
    for (const inset of insetsOf(entry)) checkWindow("inset", inset, domain);
  } else if (entry.kind === "difference") {
    refuseIf(
      chosen.length !== 2,
      `It needs two runs, and has ${chosen.length}. Name them in runs.`,
    );
  } else if (entry.kind !== "field") {
    refuseIf(
      chosen.some(({ run }) => run.times.length < 2),
      'It needs fields saved on the way. Add "snapshots" to the study, and run it again.',
    );
  }
}

export function checkTable(entry: TableEntry, contents: Contents): void {
  if (entry.kind === "convergence") return checkSeries(entry, contents);
  const names = entry.cases?.map((typed) => chooseCase(contents.cases, typed).name);
  const own = contents.runs.filter((run) => names?.includes(run.case) ?? true);
  checkLabels(chooseRuns(own, entry.runs, "all"), true);
}

/** Adds `place` to any `InputError` from `check`. */
function at(place: string, check: () => void): void {
  try {
    check();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${place}: ${error.message}`) : error;
  }
}

export function checkPresentation(presentation: Presentation, contents: Contents): void {
  const { figures = [], tables = [], styles = {} } = presentation;
  for (const entry of figures) at(`The figure ${entry.name}`, () => checkFigure(entry, contents));
  for (const entry of tables) at(`The table ${entry.name}`, () => checkTable(entry, contents));
  const labels = contents.schemes.map((scheme) =>
    new Map(Object.entries(styles)).get(scheme)?.label ?? scheme
  );
  const shared = labels.find((label, k) => labels.indexOf(label) < k);
  refuseIf(
    shared !== undefined,
    `styles: Two schemes have the label "${shared}". Give each its own.`,
  );
  for (const label of Object.keys(styles)) {
    at("styles", () => {
      if (!contents.schemes.includes(label)) {
        throw unknownName("scheme of this study", label, contents.schemes);
      }
    });
  }
}
