import { join } from "node:path";
import { writeAtomically } from "../io/files.ts";
import { ensembleTest, familyOf } from "../measures/ensembles.ts";
import { withOrders } from "../measures/orders.ts";
import { MAX_DRAWN_RUNS } from "../planning/plan.ts";
import { convergingCases } from "../results/converging.ts";
import type { Collection } from "../results/merge.ts";
import { comparisonFiles, summaryOfBench } from "./comparison_files.ts";
import { writeCsvFields } from "./csv_fields.ts";
import { runsCsv, spectraCsv, summaryMarkdown } from "./exports.ts";
import { fileStem, writeFigures } from "./figure_files.ts";
import { summaryLatex } from "./latex/tables.ts";
import { markup } from "./markup.ts";
import { page } from "./page.ts";
import { caseSection } from "./sections/case.ts";
import { comparisonSections } from "./sections/comparisons.ts";
import { describedSections } from "./sections/described.ts";
import { overviewSection } from "./sections/overview.ts";
import { Gallery, type Section } from "./sections/parts.ts";
import { schemesSection, spectrumSection } from "./sections/schemes.ts";
import { convergenceSummary, spectrumSummary } from "./summary.ts";
import { recordsOf } from "./times.ts";

const counted = (count: number, thing: string) => `${count} ${thing}${count === 1 ? "" : "s"}`;

const tooManySection = (count: number): Section => ({
  title: "The runs",
  body: markup`<p>This page draws up to ${MAX_DRAWN_RUNS} runs one by one, and there are ${count}.
summary.csv has them all. A study file can ask for figures of any of them.</p>`,
});

function subtitleOf({ results: { schemes, shard }, runs }: Collection): string {
  if (runs.length === 0) return counted(schemes.length, "scheme");
  const cases = new Set(runs.map(({ record }) => familyOf(record.case))).size,
    failed = runs.filter(({ record }) => record.failure).length;
  return `${counted(schemes.length, "scheme")} on ${counted(cases, "case")}: ${
    counted(runs.length, "run")
  }` +
    (failed > 0 ? `, ${failed} failed` : "") +
    (shard.count > 1 ? ` (part ${shard.index} of ${shard.count})` : "");
}

/**
 * Writes report.html, figures/, tables/ and the summaries of `collection` into `folder`. `warn` hears
 * of what could not be drawn as it was asked for.
 */
export async function writeReport(
  collection: Collection,
  folder: string,
  warn: (message: string) => void,
): Promise<void> {
  const { results, runs } = collection, { command, spectra } = results;
  const records = recordsOf(runs),
    gallery = new Gallery(results),
    problems = [...collection.problems];
  const sections: Section[] = await describedSections(collection, gallery, (message) => {
    problems.push(message);
    warn(message);
  });
  const converging = convergingCases(results);
  // An ensemble shows as its comparisons, and not run by run.
  const inEnsemble = ensembleTest(command === "bench" ? records : []);
  const single = records.filter((record) => !inEnsemble(record));
  const compared = single.filter((record) => !converging.has(record.case));
  const areMany = compared.length > MAX_DRAWN_RUNS;
  if (areMany) sections.push(tooManySection(compared.length));
  else if (compared.length > 0) sections.push(overviewSection(compared, gallery));
  sections.push(...await comparisonSections(collection, gallery));
  const byCase = Map.groupBy(runs, ({ record }) => record.case);
  for (const facts of results.cases.filter(({ name }) => !inEnsemble({ case: name }))) {
    const own = byCase.get(facts.name);
    if (!own || areMany && !converging.has(facts.name)) continue;
    sections.push(await caseSection(facts, own, command, gallery));
  }
  if (spectra.length > 0) sections.push(spectrumSection(results, gallery));
  sections.push(schemesSection(results, gallery));

  const [csv, summary] = command === "spectrum"
    ? [spectraCsv(spectra), spectrumSummary(spectra)]
    : command === "converge"
    ? [runsCsv(withOrders(records)), convergenceSummary(withOrders(records))]
    : [runsCsv(records), summaryOfBench(results, single)];
  await writeFigures(gallery.figures, results.presentation?.figureFormats ?? ["svg"], folder, warn);
  if (results.presentation?.csvFields) await writeCsvFields(collection, folder);
  const files = [
    ...[...gallery.tables].map(([name, latex]) => [join("tables", `${fileStem(name)}.tex`), latex]),
    ["summary.csv", csv],
    ["summary.md", summaryMarkdown(summary)],
    ["summary.tex", summaryLatex(summary)],
    ...comparisonFiles(results, { md: summaryMarkdown, tex: summaryLatex }),
    ["report.html", page(subtitleOf(collection), problems, sections)],
  ];
  for (const [name, text] of files) await writeAtomically(join(folder, name), text);
}
