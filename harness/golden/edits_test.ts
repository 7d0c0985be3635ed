import assert from "node:assert/strict";
import { existsSync, readdirSync } from "node:fs";
import { schemeSource, SLOW, Workbench } from "../testing/workbench.ts";

const statuses = async (bench, words, code) =>
  JSON.parse((await bench.run(`${words} --json`, code)).stdout).goldens;

Deno.test("no edit of a golden or of its line in the index goes unnoticed", SLOW, async () => {
  using bench = new Workbench();
  const finishing = [
    [(f) => f.parameters.cutoff = 1e-3, /cutoff: 0.001 → /],
    [(f) => delete f.parameters.cutoff, /cutoff: none → /],
    [(f) => f.parameters.power = 2, /power: 2 → none/],
    [(f) => f.steps++, /steps: /],
    [(f) => f.errors.l2 *= 1.000001, /errors: /],
    [(f) => f.errors = null, /errors: none → measured/],
    [(_, listed) => listed.cfl = 0.1, /the index lists it with/],
  ];
  const failing = [
    [(f) => f.failure.time *= 2, /recorded: /],
    [(f) => f.failure.reason = "p is -1, not positive", /recorded: p is -1,/],
    [(f) => f.steps = 7, /steps: 7/],
    [(f) => f.errors = { l1: 0, l2: 0, linf: 0 }, /errors: measured → none/],
  ];
  const studies = [
    ["teno5", "sod", finishing],
    ["linear6-opt", "strong-shock", failing],
    ["upwind1", "shu-osher", [[(f) => f.errors.l1 /= 2, /errors: /]]],
  ];
  for (const [scheme, caseName, edits] of studies) {
    const sizes = edits.map((_, k) => 20 + k);
    const words = `golden --fixtures g --scheme ${scheme} --case ${caseName} --n ${sizes}`;
    const recorded = await statuses(bench, `${words} --update`, 0);
    const index = JSON.parse(bench.read("g/index.json"));
    recorded.forEach(({ fixture: id }, k) => {
      const fixture = JSON.parse(bench.read(`g/${id}.json`));
      edits[k][0](fixture, index.fixtures[id]);
      bench.write(`g/${id}.json`, JSON.stringify(fixture));
    });
    bench.write("g/index.json", JSON.stringify(index));
    const checks = await statuses(bench, words, 1);
    edits.forEach(([, message], k) => assert.match(checks[k].findings.join(), message));
  }
  await bench.run("golden --fixtures g --scheme teno5 --case sod --n 26 --update");
  await bench.run("golden --fixtures g --update");
  await bench.run("golden --fixtures g");
});

Deno.test(
  "a killed update leaves every fixture in the index, and the next one finishes it",
  SLOW,
  async () => {
    using bench = new Workbench();
    bench.write("mine.ts", schemeSource("mine", "return f[i];"));
    const words = "golden --plugin mine.ts --fixtures g --workers 1";
    const files = () =>
      existsSync(bench.path("g"))
        ? readdirSync(bench.path("g")).filter((name) => /mine.*json$/.test(name))
        : [];
    const child = bench.start(`${words} --update`);
    while (files().length === 0) await new Promise((go) => setTimeout(go, 1));
    child.kill("SIGKILL");
    await child.output();
    const index = JSON.parse(bench.read("g/index.json"));
    for (const name of files()) assert.ok(name.slice(0, -5) in index.fixtures, name);
    await bench.run(`${words} --update`);
    assert.equal(files().length, 4);

    // As an interrupted update of release 1 left it.
    const whole = bench.read("g/index.json");
    delete index.fixtures[files()[0].slice(0, -5)];
    bench.write("g/index.json", JSON.stringify(index));
    assert.match((await bench.run(words)).stderr, /does not list/);
    await bench.run(`${words} --update`);
    assert.equal(bench.read("g/index.json"), whole);
  },
);
