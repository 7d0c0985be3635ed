// Rightness: against an independent solver and the paper's tables.
import assert from "node:assert/strict";
import independent from "../../fixtures/independent.json" with { type: "json" };
import { choose } from "../registry/choice.ts";
import { PluginRegistry } from "../registry/registry.ts";
import { toBatch } from "../solver/batch.ts";
import { FASTEST } from "../testing/compilers.ts";
import { assertNear, assertRelative, runOne } from "../testing/runs.ts";
import { errorNorms, extent } from "../measures/errors.ts";
import { SLOW } from "../testing/workbench.ts";

for (const row of independent.rows) {
  Deno.test(`${row.scheme} on ${row.case} agrees with the independent solver`, async () => {
    const { record, field } = await runOne(row.scheme, row.case, { n: [row.n] });
    assert.equal(record.status, row.status);
    if (row.status === "failed") return;
    // TENO amplifies round-off, so only its norms can agree.
    const sharp = row.scheme === "teno6-opt";
    assertNear(record.steps, row.steps, sharp ? 0.005 * row.steps : 0, "steps");
    if (row.l1) assertRelative(record.errors.l1, row.l1, sharp ? 0.03 : 1e-7, "L1");
    if (!row.values) return;
    const gap = errorNorms(field.values[0], row.values), size = extent(row.values)[1];
    if (sharp) assertNear(gap.l1, 0, 5e-4 * size, "mean difference");
    else assertNear(gap.linf, 0, 1e-9 * size, "largest difference");
  });
}

Deno.test("the paper's Table 1: the derivative of cos x at -0.5", async () => {
  const registry = new PluginRegistry();
  const table = [[20, 1.0211e-6], [40, 6.37965e-8], [80, 3.98157e-9], [160, 2.48589e-10], [
    320,
    1.5527e-11,
  ]];
  for (const name of ["linear6-opt", "teno6-opt", "neno6"]) {
    const scheme = registry.get("scheme", name),
      { values } = await choose(registry, "scheme", name, ".");
    for (const [n, expected] of table) {
      const dx = 2 / n, faces = new Float64Array(2);
      const stencils = Float64Array.from(
        [-3, -2, -1, 0, 1, 2, -2, -1, 0, 1, 2, 3],
        (k) => Math.cos(-0.5 + k * dx),
      );
      toBatch(scheme.create(values, { dx }), scheme.stencil)(stencils, 2, faces);
      const error = Math.abs((faces[1] - faces[0]) / dx - Math.sin(0.5));
      assertNear(error, expected, 5e-5 * expected + 4 * Number.EPSILON / dx, `${name} at N = ${n}`);
    }
  }
});

Deno.test("the paper's Table 2: sine at CFL 0.01", async () => {
  const table = [[10, 0.0151104], [20, 0.00120265], [40, 7.96192e-5], [60, 1.58942e-5], [
    240,
    6.31325e-8,
  ], [480, 3.91264e-9]];
  for (const scheme of ["linear6-opt", "teno6-opt"]) {
    for (const [n, expected] of table) {
      if (n > 240 && scheme === "teno6-opt") continue;
      const { record } = await runOne(scheme, "sine", { n: [n], cfl: 0.01 });
      assertRelative(record.errors.linf, expected, n <= 20 ? 1e-5 : 0.01, `${scheme} at N = ${n}`);
    }
  }
});

Deno.test("the stored shu-osher reference is weno5-js on 2000 cells", async () => {
  const { record } = await runOne("weno5-js", "shu-osher", { n: [2000], engine: FASTEST });
  assertNear(record.errors.linf, 0, 1e-8);
});

Deno.test("a stored reference does not serve another final time", async () => {
  assert.equal((await runOne("upwind1", "shu-osher", { tEnd: 1 })).record.errors, null);
  assertNear((await runOne("weno5-js", "sod", { tEnd: 0.1 })).record.errors.l1, 0.006, 0.001);
});

Deno.test("norms and overshoot follow their definitions", async () => {
  assert.deepEqual(errorNorms([1, 2, 3, 8], [1, 2, 6, 4]), { l1: 1.75, l2: 2.5, linf: 4 });
  assert.deepEqual(errorNorms([1e200, -1e200], [0, 0]), { l1: 1e200, l2: 1e200, linf: 1e200 });
  assert.ok(Object.values(errorNorms([NaN, 1], [0, 0])).every(Number.isNaN));
  const { record, field } = await runOne("linear6-opt", "multiwave"),
    [low, high] = extent(field.values[0]);
  assertNear(record.overshoot, Math.max(high - 1, -low), 1e-12);
  assert.equal((await runOne("upwind1", "multiwave")).record.overshoot, 0);
});

Deno.test("every scheme runs every equation with every integrator", SLOW, async () => {
  const registry = new PluginRegistry();
  const times = {
    multiwave: 0.1,
    "compound-wave": 0.1,
    sod: 0.05,
    "dam-break": 0.02,
    "viscous-shock": 0.002,
  };
  assert.equal(Object.keys(times).length, registry.list("equation").length);
  for (const { name: scheme } of registry.list("scheme")) {
    for (const [caseName, tEnd] of Object.entries(times)) {
      for (const { name } of registry.list("integrator")) {
        // Forward Euler is unstable with high-order schemes, at a rate that falls with the step.
        const cfl = name === "forward-euler" ? 0.05 : undefined;
        const { record } = await runOne(scheme, caseName, {
          n: [96],
          tEnd,
          cfl,
          integrators: [name],
        });
        const what = `${scheme}, ${caseName}, ${name}: ${JSON.stringify(record)}`;
        if (record.failure) assert.match(record.failure.reason, /not positive/, what);
        else assert.ok(record.errors.l1 < 0.15 * record.magnitude, what);
      }
    }
  }
});
