import { withOrders } from "../../measures/orders.ts";
import { NORMS } from "../../measures/errors.ts";
import { gridLabel } from "../../planning/grids.ts";
import type { CaseFacts, Results } from "../../results/formats.ts";
import type { FoundRun } from "../../results/merge.ts";
import type { Match } from "../../measures/selection.ts";
import { contourFigures, type PlaneSolution, planeSolution } from "../figures/contours.ts";
import { convergenceFigure, workFigure } from "../figures/curves.ts";
import { profileFigures, type Solution } from "../figures/profiles.ts";
import { candidateName, selectionFigure } from "../figures/selection_map.ts";
import { type Markup, markup } from "../markup.ts";
import { benchSummary, convergenceSummary, percent } from "../summary.ts";
import { type Gallery, plainTable, type Section, summaryTable } from "./parts.ts";

const REFERENCES = {
  exact: "Errors are against the exact solution.",
  table: "Errors are against a table of values.",
  none: "There is no reference solution.",
};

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
  const solutions: Solution[] = [], planes: PlaneSolution[] = [], { n } = runs[0].record;
  for (const run of runs) {
    const values = await run.folder.readFirstVariable(run);
    if (!values) continue;
    const solution = { run, values, style: gallery.styles.ofRun(run.record) };
    if (n.length === 1) solutions.push(solution);
    else planes.push(planeSolution(facts, solution));
  }
  if (solutions.length + planes.length === 0) return markup``;
  const rows = n.length === 1
    ? [profileFigures(`${facts.name}.${n[0]}`, facts, solutions)]
    : contourFigures(facts, planes);
  return markup`${rows.map((figures) => gallery.row(figures))}${
    selectionPart(facts, runs, gallery)
  }`;
}

export async function caseSection(
  facts: CaseFacts,
  runs: readonly FoundRun[],
  command: Results["command"],
  gallery: Gallery,
): Promise<Section> {
  const records = runs.map(({ record }) => record), converging = command === "converge";
  const grids = [...Map.groupBy(runs, ({ record }) => gridLabel(record.n))], parts: Markup[] = [];
  if (converging) {
    const ordered = withOrders(records),
      figures = NORMS.map((norm) => convergenceFigure(facts.name, ordered, norm, gallery.styles));
    parts.push(summaryTable(convergenceSummary(ordered), ["case"]), gallery.row(figures));
  } else if (grids.length > 1 && records.some(({ errors }) => errors)) {
    parts.push(gallery.row([workFigure(facts.name, records, gallery.styles)]));
  }
  // In a convergence study only the coarsest grid shows anything to the eye.
  for (const [label, group] of converging ? grids.slice(0, 1) : grids) {
    if (grids.length > 1) parts.push(markup`<h3>${label} cells</h3>`);
    const unmeasured = facts.reference === "none" ? ["L1", "L2", "L∞", "over %", "TV %"] : [],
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
    body: markup`<p>${about}${settings}. ${REFERENCES[facts.reference]}</p>\n${parts}`,
  };
}
