import { scientific } from "../../io/numbers.ts";
import { gridLabel } from "../../planning/grids.ts";
import type { RunRecord } from "../../running/record.ts";
import { commonProblems, geometricMean, ratiosFigure } from "../figures/cost.ts";
import { type Markup, markup } from "../markup.ts";
import { bestRuns, failureText, isRanked, percent, problemKey } from "../summary.ts";
import { type Gallery, scrolling, type Section } from "./parts.ts";

const times = (ratio: number) =>
  !Number.isFinite(ratio) ? "-" : `×${ratio < 1000 ? ratio.toPrecision(3) : scientific(ratio, 0)}`;

/** Who wins where. */
export function overviewSection(runs: readonly RunRecord[], gallery: Gallery): Section {
  const problems = [...Map.groupBy(runs, problemKey).values()], best = bestRuns(runs);
  const entrants = [...Map.groupBy(runs, (run) => gallery.styles.ofRun(run).label)];
  const least = (problem: RunRecord[], value: (run: RunRecord) => number) =>
    Math.min(...problem.filter(isRanked).map(value));
  const errorRatio = (run: RunRecord, problem: RunRecord[]) =>
    run.errors!.l1 / least(problem, ({ errors }) => errors!.l1);
  const styled = gallery.styled(runs);
  const common = commonProblems(styled).map((problem) => problem.map(({ record }) => record));

  const cell = (run: RunRecord | undefined, problem: RunRecord[]): Markup => {
    if (!run) return markup`<td class="number">not run</td>`;
    if (run.failure) {
      return markup`<td class="number failed" title="${
        failureText(run.failure)
      }">failed<small>step ${run.failure.step}</small></td>`;
    }
    if (run.warnings?.length) {
      return markup`<td class="number warned" title="${run.warnings.join("; ")}">${
        run.errors ? scientific(run.errors.l1, 2) : "finished"
      } !<small>not ranked</small></td>`;
    }
    if (!run.errors) return markup`<td class="number">finished<small>no reference</small></td>`;
    return markup`<td class="number ${best.has(run) ? "best" : ""}">${
      scientific(run.errors.l1, 2)
    }<small>${times(errorRatio(run, problem))}</small><small>over ${
      percent(run.overshoot)
    }%</small></td>`;
  };
  const rows = entrants.map(([label, own]) => {
    const on = (problem: RunRecord[]) => problem.find((run) => own.includes(run));
    const totals = [
      own.filter((run) => best.has(run)).length,
      `${own.filter(({ failure }) => !failure).length} of ${own.length}`,
      times(geometricMean(common.map((problem) => errorRatio(on(problem)!, problem)))),
    ];
    return markup`<tr><th>${label}</th>${
      totals.map((total) => markup`<td class="number">${total}</td>`)
    }${problems.map((problem) => cell(on(problem), problem))}</tr>`;
  });
  const head = markup`<tr><th>scheme</th>${
    ["wins", "finished", "mean"].map((heading) => markup`<th class="number">${heading}</th>`)
  }${
    problems.map(([run]) =>
      markup`<th class="number case">${run.case}<small>${gridLabel(run.n)}</small></th>`
    )
  }</tr>`;
  const body = markup`${
    scrolling(head, rows)
  }<p class="caption">Each cell gives the L1 error, its ratio to the least of its column,
and the overshoot as a share of the reference's range. The least error is shaded; a tie is a win for each. The mean is the geometric
mean of the ratios over the ${common.length} column${
    common.length !== 1 && "s"
  } in which every scheme has an error.${
    runs.some(({ warnings }) => warnings?.length) &&
    " A run marked ! has a warning, given under its case, and counts in neither."
  }</p>
${
    common.length > 0 && entrants.length > 1 &&
    gallery.row([ratiosFigure(styled, gallery.times, { name: "error-cost" })])
  }`;
  return { title: "Who wins where", body };
}
