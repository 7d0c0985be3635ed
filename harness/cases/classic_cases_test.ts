// Each classic case against what is known of it, on a grid that is quick.
import assert from "node:assert/strict";
import independent from "../../fixtures/independent_physics.json" with { type: "json" };
import { nativeCodeFault } from "../compiler/native/compile.ts";
import { extent } from "../measures/errors.ts";
import { checkedCase } from "../registry/case_choice.ts";
import { PluginRegistry } from "../registry/registry.ts";
import { coordinate } from "../solver/grid.ts";
import { assertNear, assertRelative, runOne } from "../testing/runs.ts";
import { needing } from "../testing/workbench.ts";

const registry = new PluginRegistry();

async function finish(...run) {
  const { record, field } = await runOne(...run);
  assert.equal(record.status, "ok", `${run[1]}: ${record.failure?.reason}`);
  assert.equal(record.warnings, undefined);
  return { ...record, ...field };
}

/** Where a variable last falls through `level` along the first row, by linear interpolation. */
function front({ grid, values }, variable, level) {
  const row = values[variable].subarray(0, grid.n[0]), k = row.findLastIndex((v) => v > level);
  return coordinate(grid, 0, k + (row[k] - level) / (row[k] - row[k + 1]));
}

async function assertAgree(rows, engine) {
  for (const { case: name, scheme, flux, n, tEnd, steps, rho } of rows) {
    const run = await finish(scheme, name, { n: [n], tEnd, flux, engine });
    const size = extent(rho)[1], what = `${name} with ${flux}`;
    assert.deepEqual([run.steps, run.engine], [steps, engine], what);
    rho.forEach((value, cell) => assertNear(run.values[0][cell], value, 1e-9 * size, what));
  }
}

Deno.test("the cases and fluxes agree with an independent solver", () =>
  assertAgree(independent, "js"));

Deno.test("so they do in native code", needing(!nativeCodeFault()), () => {
  const few = ["sod hllc", "lax global-lf", "rayleigh-taylor roe", "taylor-green local-lf"];
  return assertAgree(
    independent.filter((row) => few.includes(`${row.case} ${row.flux}`)),
    "native",
  );
});

Deno.test("critical points cost WENO5-JS its order, and not WENO5-M", async () => {
  const order = async (scheme) => {
    const [coarse, fine] = await Promise.all(
      [80, 160].map((n) => finish(scheme, "critical-sine", { n: [n], cfl: 0.05 })),
    );
    return Math.log2(coarse.errors.linf / fine.errors.linf);
  };
  assert.ok(await order("weno5-js:epsilon=1e-40") < 4);
  assertNear(await order("weno5-m"), 5, 0.1);
});

Deno.test("density-wave converges at the scheme's order", async () => {
  const [coarse, fine] = await Promise.all(
    [20, 40].map((n) => finish("weno5-z", "density-wave", { n: [n], cfl: 0.2 })),
  );
  assertNear(Math.log2(coarse.errors.l1 / fine.errors.l1), 5, 0.1);
});

Deno.test("teno6-opt5 has the errors of an independent solver", async () => {
  assertRelative((await finish("teno6-opt5", "shu-osher")).errors.l1, 2.86e-2, 0.02);
  assertRelative((await finish("teno6-opt5", "multiwave")).errors.l1, 3.27e-2, 0.02);
});

Deno.test("titarev-toro: the reference's shock is at 3.191", () => {
  const rows = Deno.readTextFileSync(registry.get("case", "titarev-toro").reference).trim()
    .split("\n").slice(1).map((row) => row.split(",").map(Number));
  assertNear(rows.findLast(([_x, _rho, _u, p]) => p > 1.4)[0], 3.191, 2e-3);
});

Deno.test("sedov: the shock is where it should be, on odd grids and even", async () => {
  for (const n of [60, 61]) {
    const run = await finish("weno5-z", "sedov", { n: [n] });
    assert.deepEqual([run.cfl, run.positivity], [0.25, true]);
    assertNear(front(run, 1, 400), 1.437406, 4 / n);
  }
  const plane = await finish("weno5-z", "sedov-2d", { n: [20], tEnd: 0.5 });
  assertNear(front(plane, 1, 0.3), 0.998776 * Math.sqrt(0.5), 1.1 / 20);
});

Deno.test("noh: the plateau and the shock are where they should be", async () => {
  const line = await finish("weno5-z", "noh", { n: [51] });
  assertNear(line.values[0][34], 4, 0.1);
  assertNear(front(line, 0, 2.5), 1 / 3, 0.02);
  const plane = await finish("weno5-z", "noh-2d", { n: [16] });
  assertNear(front(plane, 0, 9), 2 / 3, 1 / 16);
  // Ahead of the shock the limiter is at work, and the scheme of first order.
  assertRelative(plane.values[0].at(-1), 1 + 2 / (Math.SQRT2 * 31 / 32), 0.02);
  assert.deepEqual(registry.get("case", "noh-2d").exactState(0.3, 0.4, 2).map(Math.fround), [
    16,
    0,
    0,
    Math.fround(16 / 3),
  ]);
});

Deno.test("symmetric cases stay so to the bit, also where cell centres lie on a jump", async () => {
  const diagonal = (i, j, [nx]) => j + nx * i;
  const acrossX = (i, j, [nx]) => nx - 1 - i + nx * j;
  const acrossY = (i, j, [nx, ny]) => i + nx * (ny - 1 - j);
  for (
    const [name, n, tEnd, image] of [
      ["riemann-3", [12, 12], 0.2, diagonal],
      ["riemann-12", [13, 13], 0.1, diagonal],
      ["implosion", [20, 20], 0.03, diagonal],
      ["sedov-2d", [12, 12], 0.1, diagonal],
      ["noh-2d", [12, 12], 0.3, diagonal],
      ["rayleigh-taylor", [10, 20], 0.1, acrossX],
      ["jet-80", [20, 30], 0.005, acrossY],
      ["jet-2000", [10, 15], 2e-4, acrossY],
    ]
  ) {
    const { values: [rho] } = await finish("teno6-opt", name, { n: [n], tEnd });
    assert.ok(new Set(rho).size > 20, name);
    const mirrored = rho.map((_, cell) => rho[image(cell % n[0], Math.floor(cell / n[0]), n)]);
    assert.deepEqual(rho, mirrored, name);
  }
});

Deno.test("shock-vortex: the shock stands, between the published states", async () => {
  const { initial } = registry.get("case", "shock-vortex");
  [1.1690821, 1.1132987, 0, 1.245].forEach((value, k) => assertNear(initial(1, 0)[k], value, 1e-7));
  const run = await finish("weno5-z", "shock-vortex", { n: [[40, 8]] });
  assertNear(front({ ...run, values: [run.values[3].map((p) => -p)] }, 0, -1.12), 0.5, 0.03);
});

Deno.test("forward-step: the gas comes to rest at the step's foot at the pitot pressure", async () => {
  const { values } = await finish("weno5-z", "forward-step", { n: [45], tEnd: 2 });
  assertRelative(values[3][8], 12.06, 0.03);
});

Deno.test("kelvin-helmholtz and gresho start with the known values of their monitors", async () => {
  const start = async (name, n) =>
    Object.values((await finish("upwind1", name, { n: [n], tEnd: 1e-6 })).monitors.values)[0][0];
  assertRelative(await start("kelvin-helmholtz", 16), 0.01, 1e-12);
  assertRelative(await start("gresho:mach=0.01", 40), 2 * Math.PI / 75, 2e-3);
});

Deno.test("gresho is steady, at the Mach number asked: its pressure holds its rotation", () => {
  for (const mach of [0.36, 0.01]) {
    const { initial } = checkedCase(registry, `gresho:mach=${mach}`), h = 1e-5;
    for (const r of [0.05, 0.2, 0.3, 0.4, 0.45]) {
      const pressure = (dr) => initial(0.5, 0.5 + r + dr)[3], [, u] = initial(0.5, 0.5 + r);
      assertNear((pressure(h) - pressure(-h)) / (2 * h), u * u / r, 1e-3);
    }
    const [rho, _u, v, p] = initial(0.7, 0.5);
    assertRelative(v / Math.sqrt(1.4 * p / rho), mach, 1e-12);
  }
});
