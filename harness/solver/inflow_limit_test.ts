import assert from "node:assert/strict";
import { assertNear, assertRelative, runCase } from "../testing/runs.ts";

const LINE = { domain: [[0, 1]], n: [100], tEnd: 1 };
const mean = (values) => values.reduce((a, b) => a + b) / values.length;

Deno.test("a fast inflow sets the step, so its shock has the right speed", async () => {
  const { record, field } = await runCase("weno5-z", {
    ...LINE,
    equation: "burgers",
    initial: () => [0.1],
    boundaries: { left: () => [1] },
    exact: (x, _y, t) => x < 0.55 * t ? 1 : 0.1,
  });
  assert.equal(field.values[0].findIndex((u) => u < 0.55), 55);
  assertRelative(record.errors.l1, 0.0034, 0.03);
});

Deno.test("a Mach 10 shock can enter gas at rest, from any side", async () => {
  const { record } = await runCase("weno5-z", {
    ...LINE,
    tEnd: 0.06,
    initial: () => [1.4, 0, 1],
    boundaries: { left: () => [8, 8.25, 116.5] },
    exact: (x, _y, t) => x < 10 * t ? 8 : 1.4,
  });
  assertRelative(record.errors.l1, 0.047, 0.03);
  const { record: downwards } = await runCase("weno5-z", {
    domain: [[0, 1e6], [0, 1]],
    n: [4, 100],
    tEnd: 0.06,
    initial: () => [1.4, 0, 0, 1],
    boundaries: { top: () => [8, 0, -8.25, 116.5] },
    exact: (_x, y, t) => 1 - y < 10 * t ? 8 : 1.4,
  });
  assertRelative(downwards.errors.l1, record.errors.l1, 1e-3);
});

Deno.test("a still interior does not skip a later pulse, with any integrator", async () => {
  for (const integrator of ["ssp-rk3", "rk4", "ssp-rk104"]) {
    for (const [rest, from, to] of [[0, 0.2, 0.5], [1e-9, 0.61, 0.66]]) {
      const { record, field } = await runCase("weno5-z", {
        ...LINE,
        equation: "burgers",
        initial: () => [rest],
        boundaries: { left: (_x, _y, t) => [from < t && t < to ? 1 : rest] },
      }, { integrators: [integrator] });
      assertNear(mean(field.values[0]), (to - from) / 2, 0.004);
      assert.ok(record.steps < 250);
    }
  }
});

Deno.test("the short steps of a late, very fast inflow are no collapse", async () => {
  const { record } = await runCase("weno5-z", {
    ...LINE,
    equation: "burgers",
    tEnd: 100,
    initial: () => [0],
    boundaries: { left: (_x, _y, t) => [t > 99.8 ? 5 : 0] },
    exact: (x) => x < 0.5 ? 5 : 0,
  });
  assertNear(record.errors.l1, 0, 0.04);
});
