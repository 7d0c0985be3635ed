import assert from "node:assert/strict";
import { PluginRegistry } from "../registry/registry.ts";
import { runCase, runOne } from "../testing/runs.ts";

Deno.test("no built-in case has a warning at its own time", async () => {
  for (const { name, n, exact } of new PluginRegistry().list("case")) {
    if (!exact) continue;
    const options = { n: [n.map((count) => Math.min(count, 20))], positivity: true };
    const { record } = await runOne("upwind1", name, options);
    assert.deepEqual([record.status, record.warnings], ["ok", undefined], name);
  }
});

Deno.test("Sod's shock leaves at t = 0.285, and its fan at 0.42", async () => {
  const warnings = async (tEnd) => (await runOne("upwind1", "sod", { tEnd })).record.warnings;
  assert.equal(await warnings(0.28), undefined);
  assert.match((await warnings(0.3)).join(), /^waves reach the right boundary by t = 0.29/);
  assert.match((await warnings(0.5))[0], /left boundary by t = 0.43/);
});

Deno.test("a scalar wave may leave, and cannot enter", async () => {
  const warnings = async (centre) => {
    const bump = (x) => Math.exp(-400 * (x - centre) ** 2);
    const exact = (x, _y, t) => bump(x - t);
    const definition = { equation: "advection", tEnd: 0.6, initial: (x) => [bump(x)], exact };
    return (await runCase("upwind1", definition)).record.warnings;
  };
  assert.equal(await warnings(0.5), undefined);
  assert.match((await warnings(-0.3))[0], /left boundary/);
});

Deno.test("an exact solution that ignores the time serves only the case's own", async () => {
  const step = (at) => (x) => x < at ? 1 : 0;
  const definition = { equation: "advection", initial: (x) => [step(0.5)(x)], exact: step(0.6) };
  assert.equal((await runCase("upwind1", definition)).record.warnings, undefined);
  const { record } = await runCase("upwind1", definition, { tEnd: 0.2 });
  assert.match(record.warnings[0], /holds only at t = 0.1/);
});
