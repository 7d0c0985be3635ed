import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { decode } from "fast-png";
import Papa from "papaparse";
import { readPresentation } from "../../planning/study_file.ts";
import { sampleRun } from "../../testing/sample_run.ts";
import {
  finished,
  needing,
  schemeSource,
  SLOW,
  succeeds,
  Workbench,
} from "../../testing/workbench.ts";
import { pdfOf } from "../drawing/pdf.ts";
import { curveFigure } from "../charts/curve_figure.ts";
import { seriesOf } from "../figures/series.ts";
import { ordersLatex } from "../latex/orders.ts";
import { checkPresentation } from "./check.ts";

const HOSTILE = '=<b>&"\\input{x}$%(';

const STUDY = {
  plugins: ["mine.ts"],
  schemes: ["mine", "weno3-js"],
  parts: [
    { command: "converge", cases: ["sine"], n: [16, 32], cfl: 0.4 },
    { command: "spectrum" },
    { cases: ["sod"], n: [20], snapshots: [0, 0.1] },
    { cases: ["riemann-4"], n: [8] },
  ],
  styles: { mine: { label: HOSTILE, colour: "#123456" } },
  tables: [
    { name: "orders", kind: "convergence", case: "sine" },
    { name: "errors", kind: "errors", cases: ["sod"], columns: ["linf", "relativeTime"] },
  ],
  figures: [
    { name: "sod", kind: "profile", case: "sod", variable: ["p", "error(u)"], size: [127, 50.8] },
    { name: "early", kind: "profile", case: "sod", time: 0.1, runs: ["weno3-js", "mine"] },
    { name: "gap", kind: "difference", case: "sod" },
    { name: "diagram", kind: "x-t", case: "sod" },
    { name: "strip", kind: "strip", case: "sod", times: [0.2, 0] },
    { name: "map", kind: "field", case: "riemann-4", variable: "vorticity", show: "both" },
    { name: "cut", kind: "cut", case: "riemann-4", line: [[0, 0.0625], [1, 0.0625]] },
    { name: "slopes", kind: "convergence", case: "sine", slopes: [2] },
    { name: "work", kind: "cost", case: "sine" },
    { name: "waves", kind: "spectrum", runs: ["mine"] },
  ],
};

Deno.test("a study's figures show the saved numbers, and are redrawn without its plugin", async () => {
  using bench = new Workbench();
  bench.write("mine.ts", schemeSource("mine", "return f[i];"));
  bench.write("study.json", JSON.stringify(STUDY));
  const { stdout, stderr } = await bench.run("bench study.json --out r --json");
  const { runs } = JSON.parse(stdout);
  assert.deepEqual(
    runs.filter(({ orders }) => orders).map((run) => run.case),
    Array(4).fill("sine"),
  );
  assert.doesNotMatch(stderr, /left out/);
  const table = (name) =>
    Papa.parse(bench.read(`r/${name}.csv`).trim(), { header: true, dynamicTyping: true }).data;
  const curve = (name, label, panel) =>
    table(`figures/${name}`).filter((row) =>
      row.curve === label && row.panel === (panel ?? row.panel)
    );
  const ys = (...where) => curve(...where).map(({ y }) => y);
  const [mine, weno] = ["mine", "weno3-js"].map((name) => table(`fields/sod.${name}.ssp-rk3.20`));

  assert.deepEqual(ys("sod", `'${HOSTILE}`, "p"), mine.map(({ p }) => p));
  // Toro's values between the rarefaction and the shock.
  assert.ok(Math.abs(curve("sod", "exact").find(({ x }) => x > 0.6).y - 0.30313) < 1e-5);
  assert.ok(Math.abs(weno[12].u - ys("sod", "weno3-js", "error in u")[12] - 0.92745) < 1e-5);
  // The shock moves at 1.75216.
  assert.ok(
    Math.abs(curve("early", "exact", "ρ").find(({ y }) => y === 0.125).x - 0.675216) < 2e-3,
  );
  assert.deepEqual([...new Set(table("figures/early").map((row) => row.curve))], [
    "exact",
    "weno3-js",
    `'${HOSTILE}`,
  ]);
  assert.deepEqual(
    table("figures/gap").map(({ y }) => y),
    mine.map(({ rho }, i) => rho - weno[i].rho),
  );
  assert.deepEqual(
    ys("cut", "weno3-js"),
    table("fields/riemann-4.weno3-js.ssp-rk3.8x8").slice(0, 8).map(({ rho }) => rho),
  );
  const [coarse, fine] = ys("slopes", "order 2");
  assert.ok(Math.abs(coarse / fine - 4) < 1e-12);
  assert.match(bench.read("r/figures/work.svg"), /time in seconds \(rough\)/);
  assert.match(bench.read("r/tables/errors.tex"), /infty.* & relative time \(rough\)/);
  for (const name of ["sod", "early", "strip", "cut", "slopes", "work", "waves"]) {
    assert.match(bench.read(`r/figures/${name}.svg`), /stroke="#123456"/, name);
  }
  for (const name of readdirSync(bench.path("r"), { recursive: true })) {
    if (/\.(html|svg)$/.test(name)) assert.doesNotMatch(bench.read(`r/${name}`), /<b>/, name);
    if (/\.tex$/.test(name)) assert.doesNotMatch(bench.read(`r/${name}`), /\\input/, name);
  }

  Deno.removeSync(bench.path("mine.ts"));
  bench.write(
    "study.json",
    JSON.stringify({ ...STUDY, tables: [], figures: STUDY.figures.slice(0, 1) }),
  );
  await bench.run("report r --study study.json --figures pdf");
  const names = readdirSync(bench.path("r/figures")).filter((name) =>
    /^(sod|map)\.\w+$/.test(name)
  );
  assert.deepEqual(names.sort(), ["sod.csv", "sod.pdf"]);
  assert.match(bench.read("r/figures/sod.pdf"), /MediaBox \[0 0 360 144\]/);
  assert.deepEqual(JSON.parse(bench.read("r/results.json")).presentation.figureFormats, ["pdf"]);
});

Deno.test(
  "interleaved times take the place of rough ones, and a PNG knows its size",
  SLOW,
  async () => {
    using bench = new Workbench();
    await bench.run("converge --scheme upwind1 --n 8,16 --out r --interleaved");
    const figures = [{ name: "work", kind: "cost", case: "sine", size: [63.5, 50.8] }];
    const { timings } = JSON.parse(bench.read("r/results.json"));
    bench.write("study.json", JSON.stringify({ figures }));
    await bench.run("report r --study study.json --figures svg,png");
    assert.doesNotMatch(bench.read("r/figures/work.svg"), /rough/);
    assert.deepEqual(
      Papa.parse(bench.read("r/figures/work.csv").trim()).data.slice(1).map((row) =>
        Number(row[2])
      ),
      timings.map(({ seconds }) => seconds),
    );
    const { width, height, resolution } = decode(
      Deno.readFileSync(bench.path("r/figures/work.png")),
      { checkCrc: true },
    );
    assert.deepEqual([width, height, resolution.x], [750, 600, 11811]);
  },
);

Deno.test("a mistake in a description is named, with its mend", async () => {
  using bench = new Workbench();
  const facts = {
    variables: ["rho", "u", "p"],
    equationParameters: { gamma: 1.4 },
    reference: "none",
  };
  const contents = {
    cases: [{ ...facts, name: "sod", domain: [[0, 1]] }, {
      ...facts,
      name: "box",
      domain: [[0, 1], [0, 1]],
    }],
    schemes: ["a", "b"],
    spectra: [],
    runs: ["sod", "box"].flatMap((name) =>
      ["a", "b"].map((scheme) => ({ ...sampleRun({ case: name, scheme }), times: [0.2] }))
    ),
  };
  const faults = [
    [{ case: "sdo" }, /figure f: Unknown case of this study "sdo". Did you mean sod/],
    [{ runs: ["c"] }, /Unknown scheme of these runs "c".*a, b/],
    [{ runs: [{ scheme: "a", cfl: 0.3 }] }, /Unknown cfl .* 0.4/],
    [{ runs: ["a", "a"] }, /twice/],
    [{ runs: [{ label: "x" }] }, /"x" stands for 2 different runs/],
    [{ n: 50 }, /n = 50. Choose from: 200/],
    [{ variable: "presure" }, /no variable "presure"/],
    [{ time: 0.1 }, /No field is saved at t = 0.1, but at 0.2/],
    [{ inset: [[2, 3]] }, /inset, 2 to 3, lies outside 0 to 1/],
    [{ kind: "field" }, /sod is a 1D case. Use the kind "profile"/],
    [{ kind: "field", case: "box", zoom: true }, /names no hard part/],
    [{ kind: "cut", case: "box", line: [[0, 0], [1, 2]] }, /\(1, 2\) of its line lies outside/],
    [{ kind: "difference", runs: ["a"] }, /needs two runs, and has 1/],
    [{ kind: "x-t" }, /Add "snapshots"/],
    [{ kind: "convergence" }, /no reference solution/],
    [{ kind: "spectrum", case: undefined }, /no spectra/],
    [{ kind: "plot" }, /line 1: figures\[0\].kind: expected/],
    [{ levels: 3 }, /figures\[0\].levels is not a known field/],
    [{ name: "../f" }, /name: use up to 80 letters/],
    [{ size: 5 }, /size: .*30/],
  ];
  for (const [fault, message] of faults) {
    const figures = [{ name: "f", kind: "profile", case: "sod", ...fault }];
    const reading = readPresentation(bench.write("study.json", JSON.stringify({ figures })));
    await assert.rejects(reading.then((given) => checkPresentation(given, contents)), message);
  }
});

Deno.test(
  "pdflatex sets a figure and the widest table of orders within an article",
  needing(succeeds("pdflatex", "--version")),
  async () => {
    using bench = new Workbench();
    const runs = [HOSTILE, "W".repeat(40), ..."abcdefg"].flatMap((label) =>
      [8, 4096].map((n) => ({
        style: { label },
        record: sampleRun({ n: [n, n], errors: { l1: 1e-9 * n, l2: 1e100 / n, linf: 1e-120 } }),
      }))
    );
    bench.write("orders.tex", ordersLatex(seriesOf(runs), ["l1", "l2", "linf"]));
    const curves = [{ style: { label: HOSTILE, colour: "#000000" }, points: [[0, 0], [1, 1]] }];
    const panel = { x: { label: "x" }, y: { label: "ρ" }, curves };
    const pdf = await pdfOf(curveFigure({ size: "article" }, [panel]).drawing, HOSTILE);
    assert.deepEqual(
      new TextDecoder().decode(pdf).match(/FontFile\d|Helvetica|\/Subtype \/Image/g),
      ["FontFile2"],
    );
    bench.write("figure.pdf", pdf);
    bench.write(
      "paper.tex",
      String.raw`\documentclass{article}\usepackage{booktabs,graphicx}\begin{document}
\noindent\includegraphics{figure}\par\input{orders}\end{document}`,
    );
    const args = ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "paper"];
    const { code, stdout } = finished(
      new Deno.Command("pdflatex", { args, cwd: bench.folder }).outputSync(),
    );
    assert.equal(code, 0, stdout);
    assert.deepEqual(bench.read("paper.log").match(/(Overfull|Missing char).*/g), null);
  },
);
