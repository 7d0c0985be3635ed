// Figures of a flow's kinetic energy: its decay, the scheme's share of that, and its spectrum.
import {
  decayRates,
  type EnergyBudget,
  energyBudgetOf,
  energySpectrum,
} from "../../measures/turbulence.ts";
import type { CaseFacts } from "../../results/formats.ts";
import { type Curve, curveFigure, type CurvePanel } from "../charts/curve_figure.ts";
import type { Figure } from "../charts/figure.ts";
import type { Point } from "../drawing/shapes.ts";
import { quantityOf } from "../fields/quantities.ts";
import { readSolution } from "../fields/solutions.ts";
import { curveLayout, type Options, outlineOf, relabelled, type Shown } from "./options.ts";
import { setting } from "./profiles.ts";
import { REFERENCE_STYLE } from "./styles.ts";

const VELOCITY = ["u", "v", "w"];

/** Shells below this share of the fullest are left out: they hold round-off. */
const FAINTEST = 1e-14;

export function hasEnergyBudget({ monitors = [] }: CaseFacts): boolean {
  const has = (wanted: string) => monitors.some(({ name }) => name === wanted);
  return has("kinetic-energy") && (has("viscous-dissipation") || has("pressure-work"));
}

export const hasEnergySpectrum = ({ periodic, obstacles, variables }: CaseFacts): boolean =>
  !!periodic && !obstacles?.length && VELOCITY.every((name) => variables.includes(name));

export const budgetOf = ({ run: { record } }: Shown): EnergyBudget | undefined =>
  record.monitors && energyBudgetOf(record.monitors);

/** -dE/dt of a table or formula for the kinetic energy, taken as that of the runs is. */
export function referenceDecay({ monitors }: CaseFacts): Point[] | undefined {
  const reference = monitors?.find(({ name }) => name === "kinetic-energy")?.reference;
  return reference && decayRates(reference.times, reference.values);
}

/** -dE/dt, and beside it the numerical share. */
export function dissipationFigure(
  facts: CaseFacts,
  shown: readonly Shown[],
  options: Options<"dissipation">,
): Figure {
  const curves = (points: (budget: EnergyBudget) => readonly Point[]) =>
    shown.flatMap((one): Curve[] => {
      const budget = budgetOf(one);
      return budget ? [{ style: one.style, points: [...points(budget)] }] : [];
    });
  const shares = ({ decay, numerical }: EnergyBudget) =>
    decay.map(([time, rate], k): Point => [time, rate > 0 ? 100 * numerical[k][1] / rate : NaN]);
  const x = { label: "t", domain: [0, shown[0].run.record.tEnd] as const };
  const points = referenceDecay(facts),
    reference = points ? [{ style: REFERENCE_STYLE, points }] : [];
  const panels: CurvePanel[] = [
    { x, y: { label: "−dE/dt" }, curves: [...reference, ...curves(({ decay }) => decay)] },
    { x, y: { label: "numerical share, %", domain: [-10, 110] }, curves: curves(shares) },
  ];
  const caption = `${setting(facts, shown)}: the decay of the kinetic energy E, and the share of ` +
    "it that is neither viscous dissipation nor pressure work.";
  return curveFigure(
    outlineOf(options, 2, { caption, ...curveLayout(options, 2) }),
    relabelled(options, panels),
  );
}

export async function energySpectrumFigure(
  facts: CaseFacts,
  shown: readonly Shown[],
  options: Options<"energy-spectrum">,
): Promise<Figure> {
  const names = [...VELOCITY, "rho"].filter((name) => facts.variables.includes(name));
  const quantities = names.map((name) => quantityOf(facts, name)), curves: Curve[] = [];
  let time;
  for (const { run, style } of shown) {
    const { grid, values, time: saved } = await readSolution(facts, run, quantities, options.time);
    const all = energySpectrum(grid, VELOCITY.map((name) => values.get(name)!), values.get("rho"));
    const least = FAINTEST * Math.max(...all.map(([, energy]) => energy));
    curves.push({ style, points: all.filter(([, energy]) => energy > least) });
    time = saved;
  }
  const points = curves.flatMap((curve) => curve.points);
  if (points.length > 1) {
    // Above every curve, so that it hides none.
    const level = 1.5 * Math.max(...points.map(([k, energy]) => energy * k ** (5 / 3)));
    const ends = [Math.min, Math.max].map((end) => end(...points.map(([k]) => k)));
    curves.push({
      style: { ...REFERENCE_STYLE, label: "slope −5/3" },
      points: ends.map((k) => [k, level * k ** (-5 / 3)]),
    });
  }
  const caption = `${setting(facts, shown, time)}: the spectrum of the kinetic energy.`;
  return curveFigure(
    outlineOf(options, 1, { caption }),
    relabelled(options, [{
      x: { label: "k", log: true },
      y: { label: "E(k)", log: true },
      curves,
    }]),
  );
}
