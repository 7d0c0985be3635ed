// The comparisons with a baseline, and for each ensemble its distributions and worst problems.
import { comparedError } from "../../measures/comparison.ts";
import { familyOf } from "../../measures/ensembles.ts";
import { gridLabel } from "../../planning/grids.ts";
import { comparisonsIn, type Contest, contestsOf } from "../../results/comparisons.ts";
import type { CaseFacts } from "../../results/formats.ts";
import type { Collection, FoundRun } from "../../results/merge.ts";
import type { RunRecord } from "../../running/record.ts";
import {
  comparisonLegend,
  comparisonSummary,
  distinctions,
  ratioText,
} from "../comparison_summary.ts";
import { distributionFigure } from "../figures/distributions.ts";
import { planeFigures } from "../figures/planes.ts";
import { profileFigure, setting } from "../figures/profiles.ts";
import { type Markup, markup } from "../markup.ts";
import { rerunCommand } from "../rerun_command.ts";
import { failureText } from "../summary.ts";
import { type Gallery, type Section, summaryTable } from "./parts.ts";

/** Of one ensemble on one grid, only the worst of the schemes' worst problems are drawn. */
const MAX_DRAWN = 6;
const MAX_SEEDS_NAMED = 12;

interface Context {
  readonly baseline: string;
  readonly plugins?: readonly string[];
  readonly facts: ReadonlyMap<string, CaseFacts>;
  readonly found: ReadonlyMap<RunRecord, FoundRun>;
  readonly gallery: Gallery;
}

/** A problem on which a scheme does worst, with the runs to show: the scheme's last. */
interface Worst {
  readonly runs: readonly RunRecord[];
  readonly text: string;
}

function worstProblems(contest: Contest, baseline: string): Worst[] {
  const on = (scheme: string, seed: number | null) =>
    contest.runs.get(scheme)!.find((run) => run.seed === seed)!;
  if (contest.runs.size > 1) {
    return comparisonsIn(contest, baseline).filter(({ compared }) => compared > 0)
      .sort((a, b) => b.worstRatio! - a.worstRatio!)
      .map(({ scheme, worstSeed, worstRatio }) => ({
        runs: [on(baseline, worstSeed), on(scheme, worstSeed)],
        text: `${ratioText(worstRatio)} times the error of ${baseline}`,
      }));
  }
  const size = (run: RunRecord) => comparedError(run) / (run.magnitude || 1);
  return [...contest.runs.values()].flat().filter(({ errors }) => errors)
    .sort((a, b) => size(b) - size(a)).slice(0, 1)
    .map((run) => ({ runs: [run], text: "its greatest error for the size of the solution" }));
}

const command = (runs: readonly RunRecord[], { plugins }: Context) =>
  markup`<p><code>${rerunCommand(runs[0], runs.map(({ scheme }) => scheme), plugins)}</code></p>\n`;

async function pictures({ runs }: Worst, stem: string, { facts, found, gallery }: Context) {
  const own = facts.get(runs[0].case)!, name = `${stem}.worst`;
  const shown = runs.map((record) => (
    { run: found.get(record)!, style: gallery.styles.ofScheme(record.scheme) }
  ));
  if (own.domain.length > 1) {
    const [figures] = await planeFigures(own, shown);
    return figures.map((figure, k) => ({ ...figure, name: `${name}.${k + 1}` }));
  }
  const first = own.variables.find((name) => name === runs[0].variable) ?? own.variables[0];
  const variable = [first, ...shown[0].run.reference ? [`error(${first})`] : []];
  const caption = `${setting(own, shown, runs[0].time)}. ${own.description ?? ""}`.trim();
  return [
    await profileFigure(own, shown, { name, caption, variable, size: "two-column", columns: 2 }),
  ];
}

function failuresPart(runs: readonly RunRecord[], context: Context): Markup | false {
  const failed = runs.filter(({ failure }) => failure), [first] = failed;
  if (!first) return false;
  const seeds = failed.slice(0, MAX_SEEDS_NAMED).map(({ seed }) => seed).join(", ");
  return markup`<h4>${first.scheme} fails on ${failed.length} of ${runs.length} seeds</h4>
<p>Seed${failed.length > 1 && "s"} ${seeds}${
    failed.length > MAX_SEEDS_NAMED && ", …"
  }. On seed ${first.seed}: ${failureText(first.failure!)}.</p>${command([first], context)}`;
}

async function contestPart(contest: Contest, stem: string, context: Context): Promise<Markup> {
  const { baseline, gallery } = context, schemes = [...contest.runs.keys()];
  const spread = distributionFigure(contest, baseline, gallery.styles, `${stem}.distribution`);
  const parts = spread ? [gallery.row([spread])] : [];
  for (const [k, worst] of worstProblems(contest, baseline).entries()) {
    const { scheme, seed } = worst.runs.at(-1)!;
    // A label may hold a path, which no file name can.
    const name = /^[\w.-]+$/.test(scheme) ? scheme : `scheme_${schemes.indexOf(scheme) + 1}`;
    parts.push(
      markup`<h4>${scheme} at its worst: seed ${seed}, with ${worst.text}</h4>\n${
        k < MAX_DRAWN && gallery.row(await pictures(worst, `${stem}.${name}`, context))
      }${command(worst.runs, context)}`,
    );
  }
  return markup`${parts}${[...contest.runs.values()].map((runs) => failuresPart(runs, context))}`;
}

async function ensembleSection(contests: readonly Contest[], context: Context): Promise<Section> {
  const title = contests[0].case, apart = distinctions(contests), parts = [];
  for (const [k, contest] of contests.entries()) {
    const grid = gridLabel(contest.n);
    const settings = apart.map(([heading, text]) => `, ${heading} ${text(contest)}`);
    if (contests.length > 1) parts.push(markup`<h3>${grid} cells${settings}</h3>`);
    const stem = `${title}.${grid}${apart.length > 0 ? `.${k + 1}` : ""}`;
    parts.push(await contestPart(contest, stem, context));
  }
  const own = [...context.facts.values()].filter(({ name }) => familyOf(name) === title);
  return {
    title,
    body: markup`<p>${own.length} seeds, equation ${own[0].equation}.</p>\n${parts}`,
  };
}

/** None without a baseline. */
export async function comparisonSections(
  { results: { baseline, plugins, cases }, runs }: Collection,
  gallery: Gallery,
): Promise<Section[]> {
  if (baseline === undefined) return [];
  const contests = contestsOf(runs.map(({ record }) => record));
  const summary = comparisonSummary(contests, baseline);
  if (summary.rows.length === 0) return [];
  const facts = new Map(cases.map((one) => [one.name, one]));
  const found = new Map(runs.map((run) => [run.record, run]));
  const sections = [{
    title: `Against ${baseline}`,
    body: markup`${summaryTable(summary)}<p class="caption">${
      comparisonLegend(contests, baseline).join(" ")
    }</p>`,
  }];
  const ensembles = contests.filter(({ isEnsemble }) => isEnsemble);
  for (const own of Map.groupBy(ensembles, (contest) => contest.case).values()) {
    sections.push(await ensembleSection(own, { baseline, plugins, facts, found, gallery }));
  }
  return sections;
}
