import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { pathToFileURL } from "node:url";
import Papa from "papaparse";
import { finished, ROOT, schemeSource, SLOW, Workbench } from "../testing/workbench.ts";
import { summaryMarkdown } from "./exports.ts";

const HOSTILE = '<b>x</b>&"=1+1', CHROMIUM = Deno.env.get("CHROMIUM") ?? "chromium";

/** A report with every kind of figure, a failed run, and hostile text wherever text is allowed. */
async function writeFullReport(bench) {
  const text = JSON.stringify(`${HOSTILE}</title><script>alert(1)</script>`),
    weights = `=${HOSTILE.replace("/", "")}.json`;
  bench.write(
    "mine.ts",
    schemeSource("mine", "return f[i];", `description: ${text}, citation: ${text},`),
  );
  bench.write(weights, Deno.readTextFileSync(`${ROOT}/weights/neno6.json`));
  bench.write(
    "study.json",
    JSON.stringify({
      plugins: ["mine.ts"],
      schemes: ["mine", "neno6", "linear6-opt", `neno6:weights=${weights}`],
      cases: [
        {
          name: "tube",
          description: HOSTILE,
          citation: HOSTILE,
          left: [1, 0, 1000],
          right: [1, 0, 0.01],
          tEnd: 0.01,
        },
        "sine",
        "double-mach",
      ],
      n: [32, 48],
      snapshots: [0.005],
    }),
  );
  await bench.run("bench study.json --out bench");
  await bench.run("spectrum --scheme teno6-opt,upwind1 --out spectrum");
  await bench.run("report bench spectrum --out all");
  await bench.run("converge --scheme teno5 --n 10,20 --out converge");
  return `neno6:weights=${weights}`;
}

const bench = new Workbench();
let written;
const fullReport = () => written ??= writeFullReport(bench);
Deno.test.afterAll(() => bench[Symbol.dispose]());

Deno.test(
  "in Chromium a report draws every figure, with no error and no request",
  SLOW,
  async () => {
    const label = await fullReport();
    for (const folder of ["all", "converge"]) {
      const files = readdirSync(bench.path(folder, "figures")).filter((name) => /svg$/.test(name))
        .map((name) => pathToFileURL(bench.path(folder, "figures", name)).href);
      const visit = [
        `${ROOT}/harness/testing/browse.ts`,
        CHROMIUM,
        pathToFileURL(bench.path(folder, "report.html")).href,
        ...files,
      ];
      const { stdout, stderr } = finished(
        await bench.deno(["run", "--allow-all", "--config", `${ROOT}/deno.json`, ...visit])
          .output(),
      );
      assert.ok(stdout, stderr);
      const { text, ...seen } = JSON.parse(stdout);
      assert.deepEqual(seen, {
        errors: [],
        requests: [],
        drawn: files.length,
        undrawn: 0,
        injected: 0,
        overflowsPhone: false,
        slider: folder === "all" ? ["t = 0.01", "t = 0.005"] : [],
        brokenFiles: [],
      });
      if (folder === "all") {
        for (
          const part of [
            label,
            `${HOSTILE}</title>`,
            "failed: p is",
            "The training of neno6",
            "Dispersion",
          ]
        ) assert.ok(text.includes(part), part);
      }
    }
  },
);

Deno.test("users' text stays text in every file", async () => {
  const label = await fullReport(),
    names = readdirSync(bench.path("all"), { recursive: true });
  for (const name of names) assert.match(name, /^[\w./-]+$/);
  for (const name of names.filter((name) => /\.(html|svg|md|tex)$/.test(name))) {
    assert.doesNotMatch(bench.read(`all/${name}`), /<b>|<script>alert/, name);
  }
  const rows = Papa.parse(bench.read("all/summary.csv").trim(), { header: true }).data,
    { runs } = JSON.parse(bench.read("all/results.json"));
  assert.deepEqual(
    rows.map((row) => [row.scheme, row.l1]),
    runs.map((run) => [run.scheme, String(run.errors?.l1 ?? "")]),
  );
  assert.equal(rows[3].scheme, label);
});

Deno.test("Markdown escapes what it would otherwise obey", () => {
  const summary = {
    columns: [{ heading: "scheme" }, { heading: "L1", numeric: true }],
    rows: [{ cells: ["a|b_\\input{x}&%\n", "1.250e-03"], group: "", best: true }],
  };
  assert.equal(
    summaryMarkdown(summary).split("\n")[2],
    "| a\\|b\\_\\\\input{x}\\&%  | **1.250e-03** |",
  );
});

Deno.test(
  "the default report is under 2 MB, and is rebuilt the same from saved results",
  SLOW,
  async () => {
    using bench = new Workbench();
    await bench.run("bench --out r");
    const first = bench.read("r/report.html");
    assert.ok(Deno.statSync(bench.path("r/report.html")).size < 2e6);
    Deno.removeSync(bench.path("r/report.html"));
    await bench.run("report r");
    assert.ok(bench.read("r/report.html") === first);
  },
);
