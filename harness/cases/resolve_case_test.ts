import assert from "node:assert/strict";
import { planStudy } from "../planning/plan_study.ts";
import { PluginRegistry } from "../registry/registry.ts";
import { BOX } from "../testing/runs.ts";
import { Workbench } from "../testing/workbench.ts";
import { defineCase } from "./case.ts";

const PLUGIN = `import { defineCase } from "shockbench";
export default defineCase({
  name: "level", equation: "advection", domain: [[0, 1]], n: [10],
  parameters: { height: 1, seed: 1 }, limits: { height: [0, 5] },
  create: ({ height, seed }, { n }) => ({
    tEnd: seed / 10, initial: () => [height * n[0]], exactState: () => [0],
  }),
});`;

function plansOf(plugin, options) {
  const registry = new PluginRegistry();
  registry.add(plugin);
  return planStudy(registry, { schemes: ["upwind1"], ...options }, ".");
}

Deno.test("a case's parameters and grid reach workers, sweeps, reports and goldens", async () => {
  using bench = new Workbench();
  bench.write("level.ts", PLUGIN);
  bench.write(
    "study.json",
    JSON.stringify({
      plugins: ["level.ts"],
      schemes: ["upwind1"],
      cases: [{ name: "level", parameters: { height: [1, 2] } }, "LEVEL:seed=3:height=2.0"],
      n: [10, 20],
    }),
  );
  const { runs } = JSON.parse((await bench.run("bench study.json --json --out r")).stdout);
  assert.deepEqual(runs.map((run) => [run.case, run.tEnd, Math.round(run.errors.linf)]), [
    ["level", 0.1, 10],
    ["level", 0.1, 20],
    ["level:height=2", 0.1, 20],
    ["level:height=2", 0.1, 40],
    ["level:height=2:seed=3", 0.3, 20],
    ["level:height=2:seed=3", 0.3, 40],
  ]);
  await bench.run("report r");
  for (const { name } of Deno.readDirSync(bench.path("r/figures"))) assert.match(name, /^[\w.-]+$/);
  await bench.run("golden --plugin level.ts --case level:height=2 --fixtures g --update");
  assert.match(bench.read("g/index.json"), /level:height=2/);
  await bench.run("golden --plugin level.ts --fixtures g --scheme neno6 --case level:height=2");
});

Deno.test("a case's parameters are checked", async () => {
  const family = (create) =>
    defineCase({ ...BOX, parameters: { size: 1 }, limits: { size: [-1, 2] }, create });
  const sound = family(({ size }) => ({ tEnd: size, initial: () => [1, 0, 1] }));
  const refused = (plugin, label, message) =>
    assert.rejects(() => plansOf(plugin, { cases: [label] }), message);
  await refused(sound, "box:size=3", /size is 3; it must lie between -1 and 2/);
  await refused(sound, "box:sise=1", /sise.*size/);
  await refused(sound, "box:size=-1", /case box:size=-1: tEnd/);
  await refused(sound, "sod:size=1", /parameter of sod/);
  await refused(family((p) => ({ initial: () => [1, 0, 1], cfl: p.sise })), "box", /sise/);
  await refused(
    family(() => ({ initial: () => [1, 0, 1], view: { variable: "ln(p)" } })),
    "box",
    /view.variable/,
  );
  assert.throws(() => family(() => ({ n: [5] })), /gives n, which belongs beside create/);
});

Deno.test("turning off a case's own limiter gives another ID", async () => {
  const limited = defineCase({ ...BOX, positivity: true, initial: () => [1, 0, 1] });
  const [[on], [off]] = [await plansOf(limited, {}), await plansOf(limited, { positivity: false })];
  assert.deepEqual([on.positivity, off.positivity], [true, false]);
  assert.notEqual(on.id, off.id);
});

Deno.test("a grid that cuts an obstacle is refused, with grids that fit", async () => {
  const step = defineCase({
    ...BOX,
    domain: [[0, 3], [0, 1]],
    n: [30, 10],
    obstacles: [[[0.6, 3], [0, 0.2]]],
    initial: () => [1, 0, 0, 1],
  });
  assert.equal((await plansOf(step, { n: [45] })).length, 1);
  await assert.rejects(() => plansOf(step, { n: [48] }), /x = 0.6.*such as 45x15 or 50x20/);
});
