import assert from "node:assert/strict";
import { defineScheme } from "../../mod.ts";
import { SIX_POINT_CANDIDATES, SIX_POINTS } from "../../schemes/shared/six_point.ts";
import { PluginRegistry } from "../registry/registry.ts";
import { Agreement } from "./agreement.ts";
import { runJob } from "../running/run_job.ts";
import { planStudy } from "../planning/plan_study.ts";

async function selectionOf(scheme, caseName, options = {}, registry = new PluginRegistry()) {
  const [plan] = await planStudy(
    registry,
    { schemes: [scheme], cases: [caseName], ...options },
    ".",
  );
  return runJob(registry, { plan, timed: false, surveyed: true }, () => {}).selection;
}

Deno.test("precision, recall and F1 take a drop as positive", () => {
  const agreement = new Agreement(2);
  for (const [dropped, label] of [[1, 1], [1, 0], [0, 1], [0, 1], [0, 0]]) {
    agreement.add(dropped, label);
  }
  assert.deepEqual(agreement.scores, [{ precision: 1 / 2, recall: 1 / 3, f1: 2 / 5 }, {
    precision: null,
    recall: null,
    f1: null,
  }]);
  assert.equal(agreement.exactMatch, 2 / 5);
});

Deno.test("the map follows a shock through time", async () => {
  const { map, agreement } = await selectionOf("teno6-opt", "shock-collision", { n: [100] });
  const last = Uint8Array.fromBase64(map.layers[0]).slice(-100);
  assert.deepEqual([
    map.rowAxis,
    agreement.all.exactMatch,
    last.subarray(68, 71).some(Boolean),
    last[5],
  ], [
    "t",
    1,
    true,
    0,
  ]);
  assert.equal((await selectionOf("teno6-opt", "sine")).allKept, 1);
  assert.equal((await selectionOf("teno5", "riemann-4", { n: [16] })).agreement, null);
  assert.equal(await selectionOf("weno5-js", "sod"), undefined);
});

Deno.test("a plugin's own selections are counted", async () => {
  const registry = new PluginRegistry();
  registry.add(defineScheme({
    name: "none",
    order: 1,
    stencil: SIX_POINTS,
    candidates: SIX_POINT_CANDIDATES,
    create: () => ({
      value: (f, i) => f[i],
      dropped: (_stencils, count, out) => out.fill(15, 0, count),
    }),
  }));
  const { stencils, allDropped, dropped, agreement } = await selectionOf(
    "none",
    "sine",
    {},
    registry,
  );
  assert.deepEqual([stencils, allDropped, dropped, agreement.all.exactMatch], [64 * 40, 1, [
    1,
    1,
    1,
    1,
  ], 0]);
});
