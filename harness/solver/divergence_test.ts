import assert from "node:assert/strict";
import { defineEquation } from "../../mod.ts";
import { runCase, runOne } from "../testing/runs.ts";

/** Sound in steel: a velocity of 1 makes a pressure of 4e7. */
const acoustics = defineEquation({
  name: "acoustics",
  dimensions: [1],
  create: () => ({
    variables: ["p", "u"],
    flux([p, u], count, _axis, out) {
      for (let i = 0; i < count; i++) [out[0][i], out[1][i]] = [2e11 * u[i], p[i] / 8000];
    },
    waveSpeed: (_q, count, _axis, out) => out.fill(5000, 0, count),
  }),
});

Deno.test("a run that diverges without reaching NaN has failed", async () => {
  for (const scheme of ["weno-cu6", "teno6-opt", "neno6"]) {
    const { record } = await runOne(scheme, "sine", { n: [160], cfl: 3 });
    assert.deepEqual([record.status, record.errors], ["failed", null]);
    assert.match(record.failure.reason, /^diverged/);
    assert.equal(record.failure.advice, "try --cfl 0.5 or less");
  }
});

Deno.test("a system diverges by the same rule in any units, and a sound run does not", async () => {
  const run = (cfl) =>
    runCase(
      "weno5-z",
      {
        equation: "acoustics",
        tEnd: 1.05e-3,
        boundaries: "periodic",
        initial: (x) => [0, Math.sin(2 * Math.PI * x)],
      },
      { cfl },
      acoustics,
    );
  assert.ok(Math.max(...(await run(0.4)).field.values[0]) > 3e7);
  assert.match((await run(3)).record.failure.reason, /^diverged/);
});

Deno.test("what a boundary brings in is no divergence, even after it has stopped", async () => {
  const { field } = await runCase("weno5-z", {
    equation: "advection",
    tEnd: 0.7,
    initial: () => [0],
    boundaries: { left: (_x, _y, t) => [t > 0.1 && t < 0.4 ? 1e9 : 0] },
  });
  assert.ok(Math.max(...field.values[0]) > 0.9e9);
});

Deno.test("a blow-up suggests the limiter only where it is off and would act", async () => {
  const advice = async (...run) => (await runOne("linear6-opt", ...run)).record.failure.advice;
  assert.equal(await advice("strong-shock"), "try --positivity");
  assert.equal(await advice("sod", { cfl: 4, positivity: true }), "try --cfl 0.5 or less");
  assert.equal(await advice("compound-wave", { cfl: 5, tEnd: 100 }), "try --cfl 0.5 or less");
});
