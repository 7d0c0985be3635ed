import { withOrders } from "../../measures/orders.ts";
import { NORMS } from "../../measures/errors.ts";
import { gridLabel } from "../../planning/grids.ts";
import type { CaseFacts, Results } from "../../results/formats.ts";
import type { FoundRun } from "../../results/merge.ts";
import type { RunRecord } from "../../running/record.ts";
import type { Match } from "../../measures/selection.ts";
import { convergenceFigure } from "../figures/convergence.ts";
import { workFigure } from "../figures/cost.ts";
import { planeFigures } from "../figures/planes.ts";
import { profileFigures } from "../figures/profiles.ts";
import { candidateName, selectionFigure } from "../figures/selection_map.ts";
import { seriesOf } from "../figures/series.ts";
import { sliceFigures } from "../figures/slices.ts";
import { ordersLatex } from "../latex/orders.ts";
import { type Markup, markup } from "../markup.ts";
import { benchSummary, convergenceSummary, percent } from "../summary.ts";
import { recordsOf } from "../times.ts";
import { monitorsPart } from "./monitors.ts";
import { type Gallery, plainTable, type Section, summaryTable } from "./parts.ts";
import { snapshotsPart } from "./snapshots.ts";
import { turbulencePart } from "./turbulence.ts";

/** What the errors of a run are taken on and against, unless it has none. */
function errorsText(
  { monitors, reference }: CaseFacts,
  { variable }: RunRecord,
): string | undefined {
  const monitor = monitors?.find(({ name }) => name === variable);
  if (monitor ? !monitor.reference : reference === "none") return undefined;
  const isExact = monitor ? monitor.reference!.isExact : reference === "exact";
  return `Errors are ${variable ? `on ${variable}${monitor ? " over time" : ""}, ` : ""}against ${
    isExact ? "the exact solution" : "a table of values"
  }.`;
}

function selectionPart(
  facts: CaseFacts,
  runs: readonly FoundRun[],
  gallery: Gallery,
): Markup | false {
  const surveyed = runs.flatMap((run) =>
    run.selection
      ? [{ run, selection: run.selection, style: gallery.styles.ofRun(run.record) }]
      : []
  );
  if (surveyed.length === 0) return false;
  const totals = surveyed.map((
    { selection: { stencils, allKept, allDropped, agreement }, style },
  ) => [
    style.label,
    String(stencils),
    percent(allKept),
    (100 * allDropped).toFixed(3),
    percent(agreement?.all.exactMatch ?? null),
    percent(agreement?.active?.exactMatch ?? null),
  ]);
  const scores = (match: Match | null | undefined, k: number) =>
    (["precision", "recall", "f1"] as const).map((score) =>
      percent(match?.scores[k][score] ?? null)
    );
  const details = surveyed.flatMap(({ selection: { candidates, dropped, agreement }, style }) =>
    candidates.map((
      span,
      k,
    ) => [
      style.label,
      candidateName(span, k),
      percent(dropped[k]),
      ...scores(agreement?.all, k),
      ...scores(agreement?.active, k),
    ])
  );
  const maps = surveyed.filter(({ selection }) => selection.allKept < 1)
    .map(({ run, selection, style }) => selectionFigure(facts, run, selection, style));
  return markup`<h4>Stencil selection</h4>
${
    plainTable(
      [
        "scheme",
        "stencils",
        "all kept %",
        "all dropped %",
        "same as TENO6-opt %",
        "same, active %",
      ],
      totals,
      1,
    )
  }
${gallery.row(maps)}
<details><summary>Agreement with TENO6-opt for each candidate</summary>
${
    plainTable(
      [
        "scheme",
        "candidate",
        "dropped %",
        "precision %",
        "recall %",
        "F1 %",
        "active: precision %",
        "recall %",
        "F1 %",
      ],
      details,
      2,
    )
  }
<p class="caption">TENO6-opt judges the scheme's own stencils, and a drop counts as positive. It also drops candidates on mere round-off, so the
last columns count only active stencils: those that vary by a thousandth or more of the most that any does.</p></details>`;
}

/** The pictures of the runs on one grid. */
async function gridPart(
  facts: CaseFacts,
  runs: readonly FoundRun[],
  gallery: Gallery,
): Promise<Markup> {
  const all = runs.map((run) => ({ run, style: gallery.styles.ofRun(run.record) }));
  const shown = all.filter(({ run }) => !run.record.failure);
  if (shown.length === 0) return markup`${await snapshotsPart(facts, all, gallery)}`;
  const rows = facts.domain.length === 1
    ? [await profileFigures(facts, shown)]
    : await (facts.domain.length === 2 ? planeFigures : sliceFigures)(facts, shown);
  return markup`${rows.map((figures) => gallery.row(figures))}${await snapshotsPart(
    facts,
    all,
    gallery,
  )}${selectionPart(facts, runs, gallery)}`;
}

export async function caseSection(
  facts: CaseFacts,
  runs: readonly FoundRun[],
  command: Results["command"],
  gallery: Gallery,
): Promise<Section> {
  const records = recordsOf(runs), styled = gallery.styled(records);
  const errors = errorsText(facts, records[0]);
  const converging = command === "converge" || !!facts.converges;
  const grids = [...Map.groupBy(runs, ({ record }) => gridLabel(record.n))], parts: Markup[] = [];
  if (converging) {
    const figures = NORMS.map((norm) =>
      convergenceFigure(styled, { name: `${facts.name}.convergence-${norm}`, norm }, true)
    );
    gallery.tables.set(`${facts.name}.convergence`, ordersLatex(seriesOf(styled), NORMS));
    parts.push(
      summaryTable(convergenceSummary(withOrders(records)), ["case"]),
      gallery.row(figures),
    );
  } else if (grids.length > 1 && records.some((record) => record.errors)) {
    parts.push(gallery.row([workFigure(styled, gallery.times, { name: `${facts.name}.work` })]));
  }
  // In a convergence study only the coarsest grid shows anything to the eye.
  for (const [label, group] of converging ? grids.slice(0, 1) : grids) {
    if (grids.length > 1) parts.push(markup`<h3>${label} cells</h3>`);
    const unmeasured = !errors ? ["L1", "L2", "L∞", "over %", "TV %"] : [],
      anyFailed = group.some(({ record }) => record.failure);
    if (!converging) {
      parts.push(
        summaryTable(benchSummary(group.map(({ record }) => record)), [
          "case",
          "n",
          ...anyFailed ? [] : unmeasured,
        ]),
      );
    }
    parts.push(await gridPart(facts, group, gallery));
  }
  parts.push(await turbulencePart(facts, runs, gallery), monitorsPart(facts, records, gallery));
  const [{ cfl, tEnd, positivity }] = records, citation = facts.citation && ` [${facts.citation}]`;
  const settings = [
    `Equation ${facts.equation}`,
    grids.length === 1 && `${grids[0][0]} cells`,
    `t = ${Number(tEnd.toPrecision(6))}`,
    records.every((record) => record.cfl === cfl) && `CFL ${cfl}`,
    positivity && "with the positivity limiter",
  ].filter(Boolean).join(", ");
  const about = facts.description || citation
    ? `${facts.description ?? ""}${citation ?? ""}. `
    : "";
  return {
    title: facts.name,
    body: markup`<p>${about}${settings}. ${
      errors ?? "There is no reference solution."
    }</p>\n${parts}`,
  };
}
