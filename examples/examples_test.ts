import assert from "node:assert/strict";
import { join } from "node:path";
import { finished, ROOT, SLOW, Workbench } from "../harness/testing/workbench.ts";

const example = (name) => join(ROOT, "examples", name);
const runsOf = async (bench, words) =>
  JSON.parse((await bench.run([...words, "--json"])).stdout).runs;

Deno.test("the Koren scheme conforms and does not overshoot", async () => {
  using bench = new Workbench();
  await bench.run(["conform", "--plugin", example("koren.ts")]);
  const [run] = await runsOf(bench, [
    "solve",
    "--plugin",
    example("koren.ts"),
    "--case",
    "multiwave",
  ]);
  assert.deepEqual([run.scheme, run.overshoot < 1e-12, run.errors.l1 < 0.1], ["koren", true, true]);
});

Deno.test("Buckley-Leverett conforms and converges to its exact solution", SLOW, async () => {
  using bench = new Workbench();
  await bench.run(["conform", "--plugin", example("buckley_leverett.ts")]);
  const runs = await runsOf(bench, [
    "converge",
    "--plugin",
    example("buckley_leverett.ts"),
    "--scheme",
    "weno5-js",
    "--n",
    "50,400",
  ]);
  assert.ok(runs[1].orders.l1 > 0.8, `${runs[1].orders.l1}`);
});

Deno.test("the cut-off sweep runs each value on each case", async () => {
  using bench = new Workbench();
  const runs = await runsOf(bench, ["bench", example("cutoff_sweep.json")]);
  assert.deepEqual(runs.map(({ parameters }) => parameters.cutoff), [
    1e-4,
    1e-6,
    1e-8,
    undefined,
    1e-4,
    1e-6,
    1e-8,
    undefined,
  ]);
  assert.ok(runs.slice(4).every((run) => run.case === "sonic-point" && run.errors.l1 < 0.005));
  assert.equal(runs[1].golden, "match");
});

Deno.test("the library script prints its table", async () => {
  using bench = new Workbench();
  const { stdout, stderr } = finished(
    await bench.deno([
      "run",
      "--allow-read",
      "--config",
      join(ROOT, "deno.json"),
      example("library_script.ts"),
    ]).output(),
  );
  assert.match(stdout, /lax +100 +neno6 \* .* match/, stderr);
});

Deno.test("each kind of new plugin conforms and runs as it is written", SLOW, async () => {
  using bench = new Workbench();
  const studies = {
    scheme: "--case sod",
    equation: "--scheme weno5-z",
    integrator: "--integrator my-integrator --case sod",
    flux: "--flux my-flux --case sod",
    case: "",
  };
  for (const [kind, study] of Object.entries(studies)) {
    await bench.run(`new ${kind} my-${kind}`);
    await bench.run(`conform --plugin my-${kind}.ts`);
    const [run] = await runsOf(bench, `solve --plugin my-${kind}.ts ${study}`.trim().split(" "));
    assert.ok(run[kind] === `my-${kind}` && run.errors.l1 < 0.01, JSON.stringify(run));
  }
  assert.match((await bench.run("new scheme my-scheme", 2)).stderr, /exists/);
  assert.match((await bench.run("new scheme ../x", 2)).stderr, /not allowed/);
  assert.match((await bench.run("new scheme MP5", 2)).stderr, /taken/);
});

Deno.test("a copy of teno6-opt gives the same bits as a plugin, on two workers", async () => {
  using bench = new Workbench();
  const source = Deno.readTextFileSync(join(ROOT, "schemes/teno6_opt.ts"));
  bench.write(
    "copy.ts",
    source.replace('"teno6-opt"', '"copy"').replaceAll(
      'from "./',
      `from "${new URL("../schemes/", import.meta.url)}`,
    ),
  );
  await bench.run(
    "solve --plugin copy.ts --case riemann-4 --n 96 --t-end 0.02 --workers 2 --out copy.csv",
  );
  await bench.run(
    "solve --scheme teno6-opt --case riemann-4 --n 96 --t-end 0.02 --workers 1 --out own.csv",
  );
  assert.ok(bench.read("copy.csv") === bench.read("own.csv"));
});

Deno.test("the learned WENO3 conforms, is compiled, and beats WENO3-JS on random tubes", async () => {
  using bench = new Workbench();
  const plugin = ["--plugin", example("weno3_learned.ts")];
  const flags = "--scheme weno3-js,weno3-learned --case random-tube --seeds 1..4 --n 40 --json";
  const [, { stdout, stderr }] = await Promise.all([
    bench.run(["conform", ...plugin]),
    bench.run(["bench", ...plugin, ...flags.split(" ")]),
  ]);
  assert.doesNotMatch(stderr, /not compiled/);
  assert.equal(JSON.parse(stdout).comparisons[0].verdict, "better");
});

Deno.test("the MHD example conforms, and its tube has the known plateaus", async () => {
  using bench = new Workbench();
  const { stdout } = await bench.run(["conform", "--plugin", example("mhd.ts")]);
  assert.match(stdout, /compiles +yes/);
  await bench.run([
    "solve",
    "--plugin",
    example("mhd.ts"),
    "--scheme",
    "weno5-js",
    "--out",
    "u.csv",
  ]);
  const rows = bench.read("u.csv").split("\n").map((row) => row.split(",").map(Number));
  for (const [x, rho] of [[0.52, 0.697], [0.6, 0.235], [0.72, 0.117]]) {
    const found = rows.find((row) => row[0] > x)[1];
    assert.ok(Math.abs(found / rho - 1) < 0.02, `the density at ${x} is ${found}`);
  }
});

Deno.test("viscous Burgers conforms, is compiled, and converges at fourth order", async () => {
  using bench = new Workbench();
  const plugin = ["--plugin", example("viscous_burgers.ts")];
  await bench.run(["conform", ...plugin]);
  const flags = "--scheme linear6-opt --n 100,200 --t-end 0.05 --json".split(" ");
  const { stdout, stderr } = await bench.run(["converge", ...plugin, ...flags]);
  assert.doesNotMatch(stderr, /not compiled/);
  assert.ok(JSON.parse(stdout).runs[1].orders.l1 > 3.8, stdout);
});
