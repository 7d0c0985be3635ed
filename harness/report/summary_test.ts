import assert from "node:assert/strict";
import { sampleRun } from "../testing/sample_run.ts";
import { runsCsv, summaryMarkdown } from "./exports.ts";
import { summaryLatex } from "./latex/tables.ts";
import { overviewSection } from "./sections/overview.ts";
import { Gallery, summaryTable } from "./sections/parts.ts";
import { benchSummary, bestRuns } from "./summary.ts";
import { formatTable } from "./terminal.ts";

const RUNS = [
  sampleRun({ scheme: "warned", errors: { l1: 1e-9, l2: 1, linf: 1 }, warnings: ["A wave left."] }),
  sampleRun({ scheme: "sound", warnings: [] }),
  sampleRun({
    scheme: "blown",
    errors: null,
    failure: { step: 3, time: 0.1, position: [], reason: "p is -1", advice: "try --positivity" },
  }),
];

Deno.test("a run with a warning is never the best, nor a win, nor the measure of others", () => {
  assert.deepEqual([...bestRuns(RUNS)], [RUNS[1]]);
  assert.equal(bestRuns([RUNS[0], { ...RUNS[0], scheme: "too" }]).size, 0);
  assert.match(formatTable(RUNS), /warned ! .*\n.*sound \* /);
  const runs = RUNS.slice(0, 2), gallery = new Gallery({ schemes: [], runs });
  const { text } = overviewSection(runs, gallery).body;
  assert.match(
    text,
    /warned<\/th><td class="number">0<.*sound<\/th><td class="number">1<.*×1\.00</,
  );
  assert.match(text, /over the 0 columns/);
});

Deno.test("every table gives warnings and advice", () => {
  const summary = benchSummary(RUNS);
  for (
    const text of [
      formatTable(RUNS),
      summaryTable(summary).text,
      summaryMarkdown(summary),
      summaryLatex(summary).replace("-{}-", "--"),
      runsCsv(RUNS),
    ]
  ) assert.match(text, /^(?=.*A wave left\.)(?=.*try --positivity)/s);
});
