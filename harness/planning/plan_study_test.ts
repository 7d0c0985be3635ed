import assert from "node:assert/strict";
import { runStudy } from "../library/run_study.ts";
import { Workbench } from "../testing/workbench.ts";

Deno.test("each CFL number of a list has its own runs, orders and curves", async () => {
  using bench = new Workbench();
  const command = "converge --scheme upwind1 --n 20,40 --cfl 0.2,0.8,0.2 --workers 1 --out r";
  assert.match((await bench.run(command)).stdout, /n +CFL +scheme +L1/);
  const { runs } = JSON.parse(bench.read("r/results.json"));
  assert.deepEqual(runs.map(({ cfl, n }) => [cfl, ...n]), [[0.2, 20], [0.2, 40], [0.8, 20], [
    0.8,
    40,
  ]]);
  for (const k of [1, 3]) {
    const order = Math.log(runs[k - 1].errors.l1 / runs[k].errors.l1) / Math.log(2);
    assert.equal(runs[k].orders.l1, order);
  }
  assert.match(bench.read("r/report.html"), /upwind1, CFL 0\.8/);

  const study = { schemes: ["upwind1"], cases: ["sine"], workers: 1 };
  await assert.rejects(() => runStudy({ ...study, cfl: [0.2, 11] }), /cfl is 11/);
  await assert.rejects(() => runStudy({ ...study, cfl: [] }), /0 runs/);
});

Deno.test("a flag turns off the limiter that a case or a study file turns on", async () => {
  using bench = new Workbench();
  const study = {
    schemes: ["upwind1"],
    cases: ["noh"],
    n: [10],
    cfl: [0.1, 0.2],
    positivity: true,
  };
  bench.write("study.json", JSON.stringify(study));
  const { stdout } = await bench.run("bench study.json --no-positivity --workers 1 --json");
  assert.deepEqual(JSON.parse(stdout).runs.map(({ cfl, positivity }) => [cfl, positivity]), [
    [0.1, false],
    [0.2, false],
  ]);
  assert.match((await bench.run("solve --positivity --no-positivity", 2)).stderr, /both given/);
});
