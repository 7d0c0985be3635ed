import { peakOf } from "../../measures/turbulence.ts";
import type { CaseFacts } from "../../results/formats.ts";
import type { FoundRun } from "../../results/merge.ts";
import type { Point } from "../drawing/shapes.ts";
import type { Shown } from "../figures/options.ts";
import {
  budgetOf,
  dissipationFigure,
  energySpectrumFigure,
  hasEnergyBudget,
  hasEnergySpectrum,
  referenceDecay,
} from "../figures/turbulence.ts";
import { type Markup, markup } from "../markup.ts";
import { percent } from "../summary.ts";
import { type Gallery, plainTable } from "./parts.ts";

const HEADINGS = ["scheme", "greatest −dE/dt", "at t", "numerical, % of all the loss"];

const peakCells = (decay: readonly Point[]) =>
  peakOf(decay)?.toReversed().map((value) => value.toPrecision(4)) ?? ["-", "-"];

const total = (rates: readonly Point[]) => rates.reduce((sum, [, rate]) => sum + rate, 0);

function peaksTable(facts: CaseFacts, shown: readonly Shown[]): Markup {
  const rows = shown.flatMap((one) => {
    const budget = budgetOf(one), loss = budget && total(budget.decay);
    if (!budget) return [];
    const share = loss! > 0 ? total(budget.numerical) / loss! : null;
    return [[one.style.label, ...peakCells(budget.decay), percent(share)]];
  });
  const reference = referenceDecay(facts);
  if (reference) rows.push(["reference", ...peakCells(reference), "-"]);
  return plainTable(HEADINGS, rows, 1);
}

/** All grids share the figures. A run that failed shows in the decay as far as it came. */
export async function turbulencePart(
  facts: CaseFacts,
  runs: readonly FoundRun[],
  gallery: Gallery,
): Promise<Markup> {
  const all = gallery.styles.among(runs.map(({ record }) => record))
    .map((style, k) => ({ run: runs[k], style }));
  const finished = all.filter(({ run }) => !run.record.failure);
  const hasBudget = hasEnergyBudget(facts) && all.some(budgetOf);
  const figures = hasBudget
    ? [dissipationFigure(facts, all, { name: `${facts.name}.dissipation` })]
    : [];
  if (hasEnergySpectrum(facts) && finished.length > 0) {
    figures.push(
      await energySpectrumFigure(facts, finished, { name: `${facts.name}.energy-spectrum` }),
    );
  }
  if (figures.length === 0) return markup``;
  return markup`<h3>Kinetic energy</h3>
${hasBudget && peaksTable(facts, finished)}${gallery.row(figures)}`;
}
