// The flux as a kind of plugin: how it is chosen, guarded, checked and stored.
import assert from "node:assert/strict";
import { defineCase, defineFlux, runStudy } from "../../mod.ts";
import { conform } from "../conform/conform.ts";
import { coverage } from "../golden/coverage.ts";
import { GoldenFolder } from "../golden/golden_folder.ts";
import { fluxOrderNotes, planConvergence } from "../planning/plan_convergence.ts";
import { planStudy } from "../planning/plan_study.ts";
import { readStudy } from "../planning/study_file.ts";
import { PluginRegistry } from "../registry/registry.ts";
import { assertNear, assertRelative, BOX, runOne } from "../testing/runs.ts";
import { ROOT, SLOW, Workbench } from "../testing/workbench.ts";
import hll from "./hll.ts";

function registryWith(...plugins) {
  const registry = new PluginRegistry(0.5);
  for (const plugin of plugins) registry.add(plugin);
  return registry;
}

const plan = (options, registry = new PluginRegistry()) =>
  planStudy(registry, { schemes: ["upwind1"], cases: ["sod"], ...options }, ".");
const fluxesOf = (plans) => plans.map(({ flux }) => flux.label).join(" ");

/** hll, with its result passed through `change`. */
const changed = (change, more) =>
  defineFlux({
    ...hll,
    name: "mine",
    ...more,
    create(parameters, system) {
      const flux = hll.create({}, system);
      return (face) => change(flux(face), face, parameters, system.model);
    },
  });

/** Euler with some of its model replaced, and a case of it. */
function gas(changes, parameters = { gamma: 1.4 }) {
  const euler = new PluginRegistry().get("equation", "euler");
  const create = (_values, grid) => ({ ...euler.create({ gamma: 1.4 }, grid), ...changes });
  return registryWith(
    { ...euler, name: "gas", dimensions: [1], parameters, create },
    defineCase({ ...BOX, equation: "gas", initial: (x) => [1 + x, 0, 1] }),
  );
}

Deno.test("rusanov keeps its IDs, and each other flux has its own", async () => {
  const ids = (await plan({ flux: ["RUSANOV", "all"] })).map(({ id }) => id);
  assert.deepEqual([ids[0], new Set(ids).size, ids.length], ["sod.upwind1.ssp-rk3.100", 7, 7]);
});

Deno.test("a flux that does not fit is refused by name, and passed over under all", async () => {
  await assert.rejects(
    plan({ cases: ["dam-break"], flux: ["all", "hllc"] }),
    /flux hllc does not fit the equation shallow-water of dam-break: it needs an ideal gas/,
  );
  const fitting = async (registry) =>
    fluxesOf(await plan({ cases: ["box"], flux: "all" }, registry));
  assert.match(await fitting(gas({})), /roe hll hllc/);
  assert.match(await fitting(gas({}, { gamma: 1.5 })), /roe hll componentwise/);
  assert.equal(await fitting(gas({ eigenvalues: undefined })), "rusanov componentwise");
  assert.equal(await fitting(gas({ eigenvectors: undefined })), "rusanov hll hllc componentwise");
  const water = registryWith(changed((flux) => flux, { equations: ["shallow-water"] }));
  await assert.rejects(plan({ flux: "mine" }, water), /it is written for shallow-water/);
  await plan({ flux: "mine", cases: ["dam-break"] }, water);
});

Deno.test("goldens cover a flux on the sample cases that it fits", async () => {
  const options = { flux: ["hllc"], schemes: ["upwind1"] };
  const { plans } = await coverage(new PluginRegistry(), options, GoldenFolder.BUILT_IN, ".");
  assert.deepEqual(plans.map((plan) => plan.case), ["sod"]);
});

Deno.test("a study file names one flux, all, or a sweep", async () => {
  using bench = new Workbench();
  const planned = async (flux, cases = ["sod"]) => {
    const registry = registryWith(changed((flux) => flux, { parameters: { a: 1 } }));
    const file = bench.write("study.json", JSON.stringify({ flux, cases, schemes: ["upwind1"] }));
    return fluxesOf(await planStudy(registry, (await readStudy(registry, file)).options, "."));
  };
  assert.equal(await planned("roe"), "roe");
  assert.match(await planned(["all"], ["sine"]), /hll componentwise mine$/);
  assert.equal(await planned([{ name: "mine", parameters: { a: [2, 3] } }]), "mine:a=2 mine:a=3");
  await assert.rejects(planned(["roe", "hlc"]), /line 1: flux\[1\].*hlc/);
});

Deno.test("a faulty flux is refused before any run", async () => {
  let calls = 0;
  for (
    const [change, message] of [
      [() => Math.minmod(), /Cannot use the flux mine: .*minmod is not a function/],
      [(flux) => flux.slice(1), /returns an array of 2; it must return an array of 3/],
      [() => {}, /returns undefined/],
      [(flux) => flux.map(() => NaN), /returns \[NaN, NaN, NaN\]/],
      [(flux) => flux.map((f) => f + calls++), /keeps state/],
      [(flux, { cells }) => (cells[0][0] *= 2, flux), /writes to its input/],
      [(flux, _face, { alhpa }) => flux.map((f) => f * alhpa), /parameter alhpa/],
      [() => {
        while (calls >= 0);
      }, /0\.5 s/],
    ]
  ) {
    const registry = registryWith(changed(change, { parameters: { alpha: 1 } }));
    await assert.rejects(plan({ flux: "mine" }, registry), message);
  }
  const bare = defineFlux({ name: "mine", create: () => [1] });
  await assert.rejects(plan({ flux: "mine" }, registryWith(bare)), /expected a function \(face\)/);
  assert.throws(() => registryWith({ ...bare, needs: ["eigenvalue"] }), /needs\[0\]/);
});

Deno.test("a flux that loops or throws only in a run is named", SLOW, async () => {
  using bench = new Workbench();
  for (
    const [fault, message] of [
      ["while (true);", /one call to the flux mine/],
      ["Math.minmod();", /flux mine .* threw: .*minmod.*mine\.ts:3/],
    ]
  ) {
    bench.write(
      "mine.ts",
      `export default { kind: "flux", name: "mine", create: (_, { model }) => ({ cells, axis }) => {
        const flux = model.flux(cells[0], axis);
        if (cells[0][1] > 0.01) ${fault}
        return flux;
      } };`,
    );
    const words = "solve --plugin mine.ts --flux mine --scheme upwind1 --plugin-timeout 2";
    const { stdout, stderr } = await bench.run(words, 1);
    assert.match(stdout + stderr, message);
  }
});

Deno.test("conform finds each fault of a flux", async () => {
  const failures = async (plugin) => {
    const registry = new PluginRegistry();
    registry.add({ ...plugin, equations: ["shallow-water"] });
    return (await conform(registry, "flux", "mine", ".")).filter(({ status }) => status === "fail")
      .map(({ check }) => check).join("; ");
  };
  const central = (_flux, { reconstructStates, axis }, _parameters, model) => {
    const [left, right] = reconstructStates().map((state) => model.flux(state, axis));
    return left.map((f, v) => (f + right[v]) / 2);
  };
  const lopsided = (flux, { reconstructStates }) => {
    const [left, right] = reconstructStates();
    return flux.map((f, v) => f + (left[v] - right[v]) * (1 + Math.tanh(left[1])));
  };
  const ofCells = {
    ...changed(),
    create: (values, system) => (face) =>
      hll.create(values, system)({ ...face, reconstructStates: () => face.cells }),
  };
  assert.equal(await failures(changed((flux) => flux)), "");
  assert.match(await failures(changed((flux) => flux.map((f) => 1.001 * f))), /^is consistent/);
  assert.match(await failures(changed(lopsided)), /^is the same in a mirror$/);
  assert.match(await failures(changed(central)), /^leans upwind[^;]*$/);
  assert.match(await failures(ofCells), /^keeps the order[^;]*$/);
  assert.match(
    await failures(changed((f) => f, { nonlinearOrder: undefined })),
    /^keeps the order/,
  );
});

Deno.test("conform finds wrong eigenvalues, and with eigenvectors a wrong order", async () => {
  const { eigenvalues } = new PluginRegistry().get("equation", "euler")
    .create({ gamma: 1.4 }, { dimensions: 1 });
  const fails = async (change, more) => {
    const registry = gas({ eigenvalues: (...given) => change(eigenvalues(...given)), ...more });
    return (await conform(registry, "equation", "gas", ".")).some(({ check, status }) =>
      status === "fail" && /eigenvalues are/.test(check)
    );
  };
  const alone = { eigenvectors: undefined };
  assert.ok(await fails((speeds) => speeds.toReversed()));
  assert.ok(!await fails((speeds) => speeds.toReversed(), alone));
  assert.ok(await fails((speeds) => speeds.with(1, speeds[0]), alone));
  assert.ok(await fails((speeds) => speeds.slice(1), alone));
});

Deno.test("converge knows where a Riemann solver is of second order", async () => {
  const registry = new PluginRegistry();
  const notes = async (name, flux) => {
    const options = { schemes: ["weno5-z"], cases: [name], flux, n: [20, 40] };
    return [...fluxOrderNotes(registry, await planConvergence(registry, options, "."))].join();
  };
  assert.match(
    await notes("isentropic-vortex", ["hllc", "roe"]),
    /^With the flux hllc.* to 2 [^W]*$/,
  );
  assert.equal(await notes("density-wave", "all"), "");
  const l1 = async (n) =>
    (await runOne("weno5-z", "burgers-2d", { flux: "hll", n: [n], tEnd: 0.05 })).record.errors.l1;
  assertNear(Math.log2(await l1(24) / await l1(48)), 2, 0.15);
});

Deno.test("AUSM+ conforms, compiles, and is as accurate as hllc", async () => {
  const registry = new PluginRegistry();
  await registry.load(`${ROOT}examples/ausm_plus.ts`);
  const findings = await conform(registry, "flux", "ausm-plus", ".");
  assert.deepEqual(findings.filter(({ status }) => status === "fail"), []);
  const { record, notices } = await runOne("weno5-z", "sod", { flux: "ausm-plus" }, registry);
  assert.deepEqual([record.flux, notices], ["ausm-plus", []]);
  const hllc = await runOne("weno5-z", "sod", { flux: "hllc" });
  assertRelative(record.errors.l1, hllc.record.errors.l1, 0.1);
});

Deno.test("a flux given as a value runs in the library", async () => {
  const registry = registryWith(changed((flux) => flux));
  const options = { registry, schemes: ["upwind1"], cases: ["sod"], n: [20], workers: 1 };
  const { runs: [mine, own] } = await runStudy({ ...options, flux: ["mine", "hll"] });
  assert.deepEqual([mine.flux, mine.errors], ["mine", own.errors]);
});

Deno.test("global-lf beside obstacles has the same bits on any number of workers", async () => {
  using bench = new Workbench();
  bench.write(
    "boxes.ts",
    `export default { kind: "case", name: "boxes", equation: "euler", boundaries: "periodic",
      domain: [[0, 160], [0, 80]], n: [160, 80], tEnd: 0.5, positivity: true,
      obstacles: [[[0, 30], [10, 40]], [[31, 127], [33, 70]], [[129, 159], [0, 34]]],
      initial: (x, y) => [1 + x / 99, Math.sin(x * y), y / 40, x * y % 7 < 1 ? 9 : 1e-4] };`,
  );
  for (const workers of [1, 3]) {
    const { stdout } = await bench.run(
      `solve --plugin boxes.ts --flux global-lf --scheme weno3-js --engine js --json --workers ${workers} --out ${workers}.csv`,
    );
    assert.equal(JSON.parse(stdout).runs[0].workers, workers);
  }
  assert.ok(bench.read("1.csv") === bench.read("3.csv"));
});
