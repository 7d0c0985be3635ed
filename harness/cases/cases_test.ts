import assert from "node:assert/strict";
import { PluginRegistry } from "../registry/registry.ts";
import { sampleExact } from "../studies/errors.ts";
import { assertNear, runOne } from "../testing/runs.ts";

const registry = new PluginRegistry();

Deno.test("a robust scheme converges to the reference of every 1D case", async () => {
  for (
    const { name, n, exact, reference } of registry.list("case").filter(({ n }) => n.length === 1)
  ) {
    assert.ok(exact || reference, name);
    const [coarse, fine] = await Promise.all(
      [1, 3].map((factor) => runOne("weno5-js", name, { n: [factor * n[0]] })),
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
