import assert from "node:assert/strict";
import { defineCase } from "../cases/case.ts";
import { runStudy } from "../library/run_study.ts";
import { planStudy } from "../planning/plan_study.ts";
import { PluginRegistry } from "../registry/registry.ts";
import { formatTable } from "../report/terminal.ts";
import { assertRelative, BOX } from "../testing/runs.ts";
import { SLOW, Workbench } from "../testing/workbench.ts";
import { comparisonsField } from "./comparisons.ts";

const plan = (options) =>
  planStudy(new PluginRegistry(), { schemes: ["upwind1"], ...options }, ".");

Deno.test("seeds multiply the cases that have one, and leave the rest", async () => {
  const cases = ["sod", "random-tube", "random-waves:seed=9"];
  const plans = await plan({ cases, seeds: ["0..2", 2, 7] });
  assert.deepEqual(plans.map(({ seed, inEnsemble }) => [seed, inEnsemble]), [
    [undefined, false],
    ...[0, 1, 2, 7].map((seed) => [seed, true]),
    [9, false],
  ]);
  for (const seeds of ["5..1", "1-5", "1...5", "", -1, 1.5, 2 ** 32, "0..200000", [], {}]) {
    await assert.rejects(plan({ cases, seeds }), { name: "InputError", message: /seeds/ });
  }
  await assert.rejects(plan({ cases: ["sod"], seeds: 1 }), /Name one: random-tube/);
  await assert.rejects(plan({ cases: ["random-tube:seed=1"], seeds: 2 }), /given twice/);
  await assert.rejects(plan({ cases: ["random-tube:seed=1.5"] }), /a whole number/);
  await assert.rejects(plan({ baseline: "all" }), /name one scheme/);
});

Deno.test("a case whose seed does not decide its problem is refused", async () => {
  const registry = new PluginRegistry();
  const create = () => {
    const p = 1 + Math.random();
    return { initial: () => [1, 0, p] };
  };
  registry.add(defineCase({ ...BOX, parameters: { seed: 1 }, create }));
  await assert.rejects(planStudy(registry, { seeds: "1..3" }, "."), /another problem each time/);
});

Deno.test("a baseline is found under another spelling, or added", async () => {
  const schemes = async (baseline) =>
    (await plan({ cases: ["sod"], schemes: ["upwind1", "weno3-js"], baseline }))
      .map(({ scheme, isBaseline }) => scheme.label + (isBaseline ? "*" : ""));
  assert.deepEqual(await schemes("WENO3-js:epsilon=1e-6"), ["upwind1", "weno3-js*"]);
  assert.deepEqual(await schemes("mp5"), ["mp5*", "upwind1", "weno3-js"]);
});

Deno.test("a run is paired with the one that agrees in every other respect", async () => {
  const { runs, comparisons } = await runStudy({
    cases: ["random-tube"],
    seeds: "1..3",
    schemes: ["weno3-js"],
    baseline: "upwind1",
    integrators: ["ssp-rk3", "rk4"],
    n: [16, 24],
    workers: 1,
  });
  assert.equal(comparisons.length, 4);
  for (const { n, integrator, ratio, problems, cfl, tEnd, case: name } of comparisons) {
    const product = runs.filter((run) => run.n[0] === n[0] && run.integrator === integrator)
      .reduce((all, { scheme, errors }) => all * errors.l1 ** (scheme === "upwind1" ? -1 : 1), 1);
    assertRelative(ratio, Math.cbrt(product), 1e-12);
    assert.deepEqual([name, problems, cfl, tEnd], ["random-tube", 3, 0.4, undefined]);
  }
  const doubled = runs.map((run) => (
    { ...run, cfl: 0.2, errors: { l1: run.errors.l1 * (run.scheme === "upwind1" ? 1 : 2) } }
  ));
  const both = comparisonsField([...runs, ...doubled], "upwind1").comparisons;
  assert.deepEqual(both.slice(0, 4), comparisons);
  both.slice(4).forEach(({ ratio }, k) => assertRelative(ratio, 2 * comparisons[k].ratio, 1e-12));
  assert.match(formatTable([...runs, ...doubled]), /^case +n +integrator +cfl +scheme +seeds/);
  assert.doesNotMatch(formatTable(runs), /seed=/);
});

const OWN_CASE = `import { defineCase } from "shockbench";
export default defineCase({
  name: "hump", equation: "advection", domain: [[0, 1]], n: [16], tEnd: 0.3, boundaries: "periodic",
  parameters: { seed: 0, height: 1 },
  create: ({ seed, height }) => {
    const at = (x) => height * Math.abs(Math.sin(Math.PI * x)) ** (1 + seed);
    return { initial: (x) => [at(x)], exact: (x, _y, t) => at(x - t) };
  },
});`;

Deno.test(
  "flags, a study file, a resume, shards and report give the same comparisons",
  SLOW,
  async () => {
    using bench = new Workbench();
    bench.write("hump.ts", OWN_CASE);
    const study = { plugins: ["hump.ts"], cases: ["hump:height=2"], seeds: "0..4" };
    bench.write("study.json", JSON.stringify({ ...study, schemes: ["mp5"], baseline: "upwind1" }));
    const of = async (words) => JSON.parse((await bench.run(`${words} --json`)).stdout).comparisons;
    const flags = "bench --plugin hump.ts --case hump:height=2 --seeds 0..4 --scheme upwind1,mp5";
    const [whole] = await Promise.all([
      of(`${flags} --out whole`),
      of("bench study.json --shard 1/2 --out one"),
      of("bench study.json --shard 2/2 --out two"),
    ]);
    assert.deepEqual(whole.map((row) => [row.case, row.scheme, row.compared, row.verdict]), [
      ["hump:height=2", "mp5", 5, "better"],
    ]);
    assert.deepEqual(await of("report two one --out merged"), whole);
    assert.deepEqual(JSON.parse(bench.read("merged/results.json")).comparisons, whole);

    Deno.removeSync(
      bench.path("whole/runs", [...Deno.readDirSync(bench.path("whole/runs"))][0].name),
    );
    const turned = await of(`${flags} --out whole --resume --baseline mp5`);
    assertRelative(turned[0].ratio, 1 / whole[0].ratio, 1e-12);
    assert.deepEqual(await of("report whole"), turned);
    assert.deepEqual(await of("report whole --baseline upwind1"), whole);
  },
);

Deno.test("the report draws an ensemble's worst problem, and its command gives that run again", async () => {
  using bench = new Workbench();
  bench.write("my hump.ts", OWN_CASE);
  const flags = "--case hump:height=2 --seeds 0..3 --scheme upwind1,mp5 --cfl 0.3 --n 20 --json";
  const first = await bench.run([
    "bench",
    "--plugin",
    "my hump.ts",
    "--out",
    "o",
    ...flags.split(" "),
  ]);
  const { runs, comparisons: [{ worstSeed, worstRatio }] } = JSON.parse(first.stdout);
  const figures = [...Deno.readDirSync(bench.path("o/figures"))].map(({ name }) => name);
  assert.deepEqual(figures.filter((name) => name.endsWith(".svg")).sort(), [
    "hump_height_2.20.distribution.svg",
    "hump_height_2.20.mp5.worst.svg",
  ]);
  assert.match(bench.read("o/summary.md"), /\| mp5 \| 4 \| 0 \|/);
  assert.equal(bench.read("o/summary.csv").trim().split("\n").length, 1 + runs.length);

  const command = /<code>shockbench (.*)<\/code>/.exec(bench.read("o/report.html"))[1];
  const words = command.replaceAll("&#39;", "'").match(/'[^']*'|\S+/g);
  const again = await bench.run([...words.map((word) => word.replaceAll("'", "")), "--json"]);
  const [baseline, run] = JSON.parse(again.stdout).runs;
  assert.deepEqual([run.seed, run.errors.l1 / baseline.errors.l1], [worstSeed, worstRatio]);
});
