import assert from "node:assert/strict";
import { finished, needing, succeeds, Workbench } from "../../testing/workbench.ts";
import { sampleRun } from "../../testing/sample_run.ts";
import { benchSummary, convergenceSummary, spectrumSummary } from "../summary.ts";
import { summaryLatex } from "./tables.ts";
import { latexText } from "./text.ts";

const characters = (first, last) =>
  String.fromCodePoint(...Array.from({ length: last - first + 1 }, (_, k) => first + k));

const LABELS = [
  "weno5-js",
  "teno6-opt:cutoff=1e-5",
  "neno6:weights=réseaux/α=0.5_β²--網😀.json",
  "[1pt]*\\input{x}",
  "W".repeat(90),
  ...[0, 0x40, 0x80, 0xc0, 0x100, 0x140, 0x380, 0x3c0, 0x2070].map((k) => characters(k, k + 63)),
  ...Array.from({ length: 50 }, (_, k) => `scheme-${k}`),
];

const RUNS = ["sod", LABELS[2], LABELS[4]].flatMap((name, c) =>
  LABELS.map((scheme, k) =>
    sampleRun({
      case: name,
      scheme,
      integrator: k % 2 ? "ssp-rk3" : "a-long-name-of-an-integrator",
      n: c ? [4096, 4096] : [200],
      errors: { l1: (k + 1) * 1e-120, l2: 1e-12, linf: 1e100 },
      overshoot: 1e40,
      positivity: true,
      limitedFaces: 123456789012,
      ...k % 9 === 1 && { warnings: ["A wave has reached the boundary. ".repeat(4)] },
      ...k % 9 === 2 &&
        { errors: null, failure: { step: 1, time: 0, position: [], reason: LABELS[k].repeat(5) } },
    })
  )
);

Deno.test(
  "pdflatex sets every summary within the pages of an article",
  needing(succeeds("pdflatex", "--version")),
  () => {
    using bench = new Workbench();
    const orders = { l1: 5, l2: -0.5, linf: null }, roundOff = { linf: true };
    const summaries = [
      benchSummary(RUNS),
      convergenceSummary(RUNS.map((run) => ({ ...run, orders, roundOff }))),
      spectrumSummary(
        LABELS.map((scheme) => ({ scheme, wavenumber: [3], real: [-1], imaginary: [-1e-17] })),
      ),
    ].map(summaryLatex);
    assert.match(summaries.join(""), /^[\n -~]+$/);
    bench.write("float.tex", summaryLatex(benchSummary([sampleRun(), sampleRun({ scheme: "b" })])));
    bench.write("summary.tex", summaries.join(""));
    bench.write(
      "paper.tex",
      String.raw`\documentclass{article}\usepackage{booktabs}\begin{document}
\begin{table}\centering\input{float}\caption{Errors}\end{table}\input{summary}\end{document}`,
    );
    const args = ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "paper"];
    const { code, stdout } = finished(
      new Deno.Command("pdflatex", { args, cwd: bench.folder }).outputSync(),
    );
    assert.equal(code, 0, stdout);
    assert.deepEqual(bench.read("paper.log").match(/(Overfull|Missing char|Float too).*/g), null);
  },
);

Deno.test("cutting a summary into tables loses no number", () => {
  const runs = Array.from(
    { length: 200 },
    (_, k) => sampleRun({ scheme: `s${k}`, positivity: true, limitedFaces: 7000 + k }),
  );
  const latex = summaryLatex(benchSummary(runs));
  for (const { limitedFaces } of runs) assert.equal(latex.split(`$${limitedFaces}$`).length, 2);
  assert.equal(latex.split("{\\boldmath $1.250{\\times}10^{\\script{-3}}$}").length, 201);
});

Deno.test("LaTeX spells out what it would otherwise obey, join or refuse", () => {
  assert.equal(
    latexText("a|b_\\input{x}&%\n--αé網"),
    String.raw`a\textbar{}b\_\textbackslash{}input\{x\}\&\% -{}-$\alpha$\'{e}{[}U+7DB2]`,
  );
});

Deno.test("a warning that runs share is given once", () => {
  const runs = ["stale", "stale", "other"].map((warning, k) =>
    sampleRun({ scheme: `s${k}`, warnings: [warning] })
  );
  const seen = summaryLatex(benchSummary(runs)).match(/s\d|stale|other/g).join(" ");
  // The table of costs names the schemes again, without notes.
  assert.equal(seen, "s0 s1 stale s2 other s0 s1 s2");
});
