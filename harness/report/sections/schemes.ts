import { InputError } from "../../io/input_error.ts";
import type { Results, SchemeFacts } from "../../results/formats.ts";
import { TRAINING_RECORD } from "../../training/record.ts";
import { lossFigure } from "../figures/loss.ts";
import { spectrumFigure } from "../figures/spectra.ts";
import { markup } from "../markup.ts";
import { type Gallery, plainTable, type Section } from "./parts.ts";

export function spectrumSection({ spectra }: Results, gallery: Gallery): Section {
  const styled = spectra.map((spectrum) => ({
    spectrum,
    style: gallery.styles.ofScheme(spectrum.scheme),
  }));
  const figures = [
    spectrumFigure(styled, { name: "dispersion" }, ["real"]),
    spectrumFigure(styled, { name: "dissipation" }, ["imaginary"]),
  ];
  return {
    title: "Spectra",
    body:
      markup`<p>Pirozzoli's approximate dispersion relation, for single waves of unit amplitude.</p>
${gallery.row(figures)}`,
  };
}

function historyOf({ training, label }: SchemeFacts) {
  try {
    return training === undefined ? [] : TRAINING_RECORD.parse(training, label).history;
  } catch (error) {
    // Someone else's record beside their weights is no reason to lose the report.
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** What was compared, and how its networks were trained. */
export function schemesSection({ schemes, versions, runs }: Results, gallery: Gallery): Section {
  const rows = schemes.map(({ label, order, description = "", citation = "", parameters }) => [
    label,
    String(order),
    description,
    citation,
    Object.entries(parameters).map(([name, value]) =>
      `${name}=${typeof value === "string" ? `${value.slice(0, 19)}…` : value}`
    ).join(" "),
  ]);
  const losses = schemes.flatMap((scheme, k) => {
    const history = historyOf(scheme),
      isFirst = schemes.find(({ name }) => name === scheme.name) === scheme;
    return history.length > 0
      ? [
        lossFigure(
          `${scheme.name}${isFirst ? "" : `.${k}`}.loss`,
          gallery.styles.ofScheme(scheme.label),
          history,
        ),
      ]
      : [];
  });
  const integrators = [...new Set(runs.map(({ integrator }) => integrator))].join(", ");
  const fluxes = [...new Set(runs.map(({ flux }) => flux))].join(", ");
  const body = markup`<div class="prose">${
    plainTable(["scheme", "order", "description", "source", "parameters"], rows)
  }</div>
${losses.length > 0 && gallery.row(losses)}
<p class="caption">${
    integrators &&
    `Flux: ${fluxes}. Time integration: ${integrators}. Errors are on the first variable: L1 is the mean of |e|, L2 its root mean square, L∞ its
largest value. “over” is the overshoot, as a share of the reference's range; “TV” is the total variation above the reference's. Times are wall times of the time loop. `
  }
Made with ${Object.entries(versions).map((pair) => pair.join(" ")).join(", ")}.</p>`;
  return { title: "Schemes and method", body };
}
