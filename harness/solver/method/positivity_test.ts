import assert from "node:assert/strict";
import { PluginRegistry } from "../../registry/registry.ts";
import { assertNear, assertRelative, runOne } from "../../testing/runs.ts";

Deno.test("with the limiter every shock-capturing scheme floods a nearly dry bed, and conserves water", async () => {
  for (const depth of [1e-4, 1e-10, 1e-30]) {
    const registry = new PluginRegistry();
    registry.addRiemann(
      { name: "flood", equation: "shallow-water", left: [1, 0], right: [depth, 0], tEnd: 0.02 },
    );
    for (const { name } of registry.list("scheme")) {
      if (name === "linear6-opt") continue;
      // Far below √ε, Jiang and Shu's weights are linear, and these then need a million steps.
      const label = depth < 1e-10 && name.endsWith("-js") ? `${name}:epsilon=1e-50` : name;
      const { record, field } = await runOne(label, "flood", { positivity: true }, registry);
      assert.equal(record.status, "ok", `${name} at ${depth}: ${record.failure?.reason}`);
      assertNear(record.errors.l1, 0, 0.02, name);
      assertRelative(field.values[0].reduce((a, b) => a + b), 50 * (1 + depth), 1e-5, name);
    }
  }
});
