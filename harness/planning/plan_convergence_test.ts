import assert from "node:assert/strict";
import { assertNear } from "../testing/runs.ts";
import { Workbench } from "../testing/workbench.ts";

async function converge(words) {
  using bench = new Workbench();
  return JSON.parse((await bench.run(`converge ${words} --json`)).stdout).runs;
}

Deno.test("the default time step lets the order in space show, and --cfl overrides it", async () => {
  const runs = await converge("--scheme teno6-opt,weno5-z,weno-cu6 --n 80,40");
  [4, 5, 6].forEach((order, k) => assertNear(runs[2 * k + 1].orders.l1, order, 0.05));
  assert.deepEqual(runs[0].orders, { l1: null, l2: null, linf: null });
  assertNear((await converge("--scheme weno-cu6 --n 40,80 --cfl 0.4"))[1].orders.l1, 3, 0.05);
});

Deno.test("an error at the round-off floor is marked and has no order", async () => {
  const runs = await converge("--scheme teno6 --n 50,100,1000 --t-end 0.01 --integrator rk4");
  assert.deepEqual(runs.map((run) => [run.roundOff.l1, run.orders.l1 === null]), [[false, true], [
    false,
    false,
  ], [true, true]]);
});
