// A case's monitors against time.
import type { CaseFacts, MonitorFacts } from "../../results/formats.ts";
import type { RunRecord } from "../../running/record.ts";
import { type Curve, curveFigure } from "../charts/curve_figure.ts";
import type { Figure } from "../charts/figure.ts";
import { REFERENCE_STYLE, type Styles } from "../figures/styles.ts";
import { type Markup, markup } from "../markup.ts";
import { monitorSummary } from "../monitor_summary.ts";
import { type Gallery, summaryTable } from "./parts.ts";

/** All grids share the panel. The curve of a failed run ends where the run did. */
function monitorFigure(
  facts: CaseFacts,
  { name, description, reference }: MonitorFacts,
  runs: readonly RunRecord[],
  styles: Styles,
): Figure {
  const curves = styles.among(runs).map((style, k): Curve => {
    const { times, values } = runs[k].monitors!;
    return { style, points: times.map((time, j) => [time, values[name]?.[j] ?? NaN]) };
  });
  if (reference) {
    curves.unshift({
      style: { ...REFERENCE_STYLE, label: reference.isExact ? "exact" : "reference" },
      points: reference.times.map((time, j) => [time, reference.values[j]]),
    });
  }
  const label = name.replace(/[-_]/g, " ");
  return curveFigure(
    {
      name: `${facts.name}.monitor-${name}`,
      caption: `${facts.name}: ${label} against time.${description ? ` ${description}.` : ""}`,
    },
    [{ x: { label: "t", domain: [0, runs[0].tEnd] }, y: { label }, curves }],
  );
}

export function monitorsPart(
  facts: CaseFacts,
  records: readonly RunRecord[],
  gallery: Gallery,
): Markup {
  const runs = records.filter(({ monitors }) => monitors), summary = monitorSummary(runs);
  if (runs.length === 0 || !facts.monitors) return markup``;
  const figures = facts.monitors.map((monitor) =>
    monitorFigure(facts, monitor, runs, gallery.styles)
  );
  return markup`<h3>Monitors</h3>
${summary.rows.length > 0 && summaryTable(summary, ["case"])}${gallery.row(figures)}`;
}
