import assert from "node:assert/strict";
import { PluginRegistry } from "../registry/registry.ts";
import { sampleExact } from "../measures/errors.ts";
import { FASTEST } from "../testing/compilers.ts";
import { assertNear, runOne } from "../testing/runs.ts";

const registry = new PluginRegistry();

Deno.test("a robust scheme converges to the reference of every 1D case", async () => {
  // These take long, and have tests of their own.
  const isQuick = ({ name, n }) =>
    n.length === 1 && !["titarev-toro", "sedov", "viscous-shock"].includes(name);
  for (const { name, n, exact, reference } of registry.list("case").filter(isQuick)) {
    assert.ok(exact || reference, name);
    const [coarse, fine] = await Promise.all(
      [1, 3].map((factor) =>
        runOne("weno5-js", name, { n: [factor * n[0]], engine: n[0] > 200 ? FASTEST : "js" })
      ),
    );
    assert.ok(
      fine.record.errors.l1 < 0.55 * coarse.record.errors.l1,
      `${name}: ${coarse.record.errors.l1}, ${fine.record.errors.l1}`,
    );
  }
});

Deno.test("Hopf-Lax: the three shocks have merged and stand at 0.7", () => {
  const { exact } = registry.get("case", "shock-collision");
  [[0.69999, 0.1, 10], [0.70001, 0.1, -4], [0.35, 0.01, 6], [0.5, 0.01, 0]].forEach(([x, t, u]) =>
    assertNear(exact(x, 0, t), u, 1e-12)
  );
});

Deno.test("Hopf-Lax: compound-wave keeps its area, also after waves have crossed the ends", () => {
  const { exact, domain } = registry.get("case", "compound-wave");
  for (const time of [0.4, 6]) {
    assertNear(
      sampleExact(exact, { n: [4000], domain }, time).reduce((a, b) => a + b) / 500,
      4.5,
      0.005,
    );
  }
});

Deno.test("a point on a jump takes the mean of its sides", () => {
  const { exact, domain } = registry.get("case", "shock-collision");
  assertNear(sampleExact(exact, { n: [175], domain }, 0.1)[122], 3, 1e-6);
});

Deno.test("Hopf-Lax holds long after the case's own time", async () => {
  const l1 = async (...run) => (await runOne("weno5-z", ...run)).record.errors.l1;
  // A search over feet 1e-2 and 1e-3 apart gives 7.455e-3 and 7.416e-3, which tend to this.
  assertNear(await l1("compound-wave", { tEnd: 50 }), 7.412e-3, 1e-6);
  assertNear(await l1("burgers-2d", { n: [16], tEnd: 200 }), 0, 0.01);
  const { exact, domain } = registry.get("case", "compound-wave");
  for (const time of [1e3, 1e6]) {
    // What is left is a sawtooth of slope 1/t about the mean.
    const values = sampleExact(exact, { n: [64], domain }, time);
    assertNear(values.reduce((a, b) => a + b) / 64, 4.5 / 8, 0.125 / time);
    assertNear(Math.max(...values) - Math.min(...values), 7.875 / time, 0.01 / time);
  }
});

Deno.test("every exact solution starts from the initial data, and stays finite", () => {
  for (const { name, exact, initial, domain } of registry.list("case")) {
    for (let k = 0; exact && k < 40; k++) {
      const [x, y = 0] = domain.map(([low, high], axis) =>
        low + (high - low) * ((k + 1) * Math.sqrt(2 + axis) % 1)
      );
      const [start] = initial(x, y);
      for (const time of [1e-300, 1e-12]) assertNear(exact(x, y, time), start, 1e-9, name);
      for (const time of [1e-5, 1e3, 1e9]) assert.ok(Number.isFinite(exact(x, y, time)), name);
    }
  }
});

Deno.test("errors do not depend on the unit of length, nor on the origin", async () => {
  for (const [low, length] of [[0, 1], [0, 1e-6], [0, 1e-8], [0, 3e12], [-1e6, 1]]) {
    const own = new PluginRegistry(), domain = [low, low + length];
    const states = { left: [1, 0, 1], right: [0.125, 0, 0.1] };
    own.addRiemann({ name: "tube", equation: "euler", ...states, domain, tEnd: 0.2 * length });
    assertNear((await runOne("weno5-z", "tube", {}, own)).record.errors.l1, 5.521e-3, 5e-7);
  }
});
