import assert from "node:assert/strict";
import * as fc from "fast-check";
import { defineEquation, defineScheme } from "../../mod.ts";
import { PluginRegistry } from "../registry/registry.ts";
import { errorNorms } from "../measures/errors.ts";
import { SUITES } from "../planning/suites.ts";
import { assertNear, assertRelative, BOX, runCase, runOne } from "../testing/runs.ts";
import { columnsOf, sampleState } from "./lines.ts";
import { SLOW } from "../testing/workbench.ts";

const totals = (state, variables) =>
  columnsOf(state, variables).map((column) => column.reduce((a, b) => a + b));

function initialTotals({ equation = "euler", domain, n, initial }) {
  const plugin = new PluginRegistry().get("equation", equation);
  const model = plugin.create(plugin.parameters, { dimensions: n.length });
  return totals(sampleState(model, { n, domain }, initial), model.variables.length);
}

const gas = fc.tuple(
  fc.integer({ min: 5, max: 20 }),
  fc.integer({ min: -5, max: 5 }),
  fc.integer({ min: 5, max: 20 }),
)
  .map((state) => state.map((value) => value / 10));
const seeded = { seed: 1, numRuns: 8 };

Deno.test("periodic runs conserve every variable", () =>
  fc.assert(
    fc.asyncProperty(
      gas,
      gas,
      fc.constantFrom("teno6-opt", "neno6", "weno7-js"),
      async (a, b, scheme) => {
        const definition = {
          ...BOX,
          n: [150],
          tEnd: 0.02,
          boundaries: "periodic",
          initial: (x) => x < 0.3 ? a : b,
        };
        const after = totals((await runCase(scheme, definition)).state, 3);
        initialTotals(definition).forEach((before, v) => assertNear(after[v], before, 1e-11));
      },
    ),
    seeded,
  ));

Deno.test("mirrored data give the mirrored solution, to the bit", () =>
  fc.assert(
    fc.asyncProperty(
      gas,
      gas,
      fc.constantFrom("teno6-opt", "weno5-js", "mp5"),
      async (a, b, scheme) => {
        const flip = ([rho, u, p]) => [rho, -u, p];
        const { field } = await runCase(scheme, { initial: (x) => x < 0.5 ? a : b });
        const { field: mirror } = await runCase(scheme, { initial: (x) => flip(x < 0.5 ? b : a) });
        assert.deepEqual(mirror.values[0].toReversed(), field.values[0]);
      },
    ),
    seeded,
  ));

Deno.test("a wall acts as a mirror", async () => {
  const half = await runCase("weno-cu6", {
    boundaries: { left: "wall" },
    initial: (x) => [1 + x, -0.5, 1],
  });
  const whole = await runCase("weno-cu6", {
    domain: [[-1, 1]],
    n: [80],
    initial: (x) => [1 + Math.abs(x), -0.5 * Math.sign(x), 1],
  });
  assertNear(errorNorms(half.field.values[0], whole.field.values[0].slice(40)).linf, 0, 1e-12);
});

Deno.test("a closed box with dx ≠ dy conserves mass and energy, limiter or not", async () => {
  for (
    const [scheme, peak, positivity] of [["teno6-opt", 5, false], ["neno6", 5, false], [
      "weno-cu6",
      1e7,
      true,
    ]]
  ) {
    const definition = {
      domain: [[0, 1], [0, 0.6]],
      n: [20, 30],
      tEnd: 0.5 / Math.sqrt(peak),
      boundaries: "wall",
      initial: (x, y) => [1, 0, 0, Math.hypot(x - 0.3, y - 0.2) < 0.15 ? peak : 0.5],
    };
    const { state, record } = await runCase(scheme, definition, { positivity });
    const before = initialTotals(definition), after = totals(state, 4);
    for (const v of [0, 3]) assertRelative(after[v], before[v], 1e-13);
    assert.equal(record.limitedFaces > 0, positivity);
  }
});

Deno.test("riemann-4 stays symmetric", async () => {
  for (const scheme of ["weno-cu6", "teno6-opt"]) {
    const [rho] = (await runOne(scheme, "riemann-4", { n: [40] })).field.values;
    assert.deepEqual(rho.map((_, cell) => rho[cell % 40 * 40 + Math.floor(cell / 40)]), rho);
  }
});

Deno.test("a 1D problem along y gives the 1D answer", async () => {
  for (
    const [equation, state] of [["euler", (s) => s < 0.5 ? [1, 0, 1] : [0.125, 0, 0.1]], [
      "shallow-water",
      (s) => [s < 0.5 ? 2 : 1, 0],
    ]]
  ) {
    const line = await runCase("weno5-js", { equation, initial: state });
    const { field } = await runCase("weno5-js", {
      equation,
      domain: [[0, 1e12], [0, 1]],
      n: [4, 40],
      initial: (_x, y) => state(y).toSpliced(1, 0, 0),
    });
    assertNear(
      errorNorms(field.values[0].filter((_, cell) => cell % 4 === 2), line.field.values[0]).linf,
      0,
      1e-10,
    );
  }
});

Deno.test("2D smooth cases show the design order", async () => {
  const order = async (scheme, subject, options, grids) => {
    const [coarse, fine] = await Promise.all(
      grids.map((n) => runOne(scheme, subject, { ...options, n: [n] })),
    );
    return Math.log(coarse.record.errors.l1 / fine.record.errors.l1) /
      Math.log(fine.record.n[0] / coarse.record.n[0]);
  };
  assertNear(await order("teno6-opt", "isentropic-vortex", { tEnd: 0.5 }, [64, 96]), 4, 0.4);
  // With so large a c the weights are linear; the default ones reach only 4 to 5 on these grids.
  assertNear(
    await order("weno-cu6:c=1e12", "isentropic-vortex", { tEnd: 0.3, cfl: 0.2 }, [64, 96]),
    6,
    0.4,
  );
  assertNear(
    await order("weno5-z", "sine-2d", { tEnd: 0.2, cfl: 0.1 }, [[20, 20], [40, 40]]),
    5,
    0.3,
  );
  // Linear weights again: at the peak of u the split flux is so flat that TENO5 drops candidates.
  assert.ok(await order("teno5:cutoff=0", "burgers-2d", { tEnd: 0.1, cfl: 0.1 }, [40, 80]) >= 5);
});

Deno.test("an inflow boundary is asked at each ghost point and stage time", async () => {
  const wave = (x, _y, t) => Math.sin(6 * (x - t)), given = (x, y, t) => [wave(x, y, t)];
  const definition = {
    equation: "advection",
    tEnd: 1.5,
    boundaries: given,
    initial: (x) => given(x, 0, 0),
    exact: wave,
  };
  assertNear(
    (await runCase("teno6", definition, { n: [100], cfl: 0.1 })).record.errors.linf,
    0,
    2e-6,
  );
});

Deno.test("double-mach puts the Mach stem at x = 2.8", async () => {
  const { field } = await runOne("teno6-opt", "double-mach", { n: [96] });
  assertNear((field.values[0].slice(0, 96).findLastIndex((rho) => rho > 4) + 1) / 24, 2.8, 0.06);
});

Deno.test("skipping uniform runs changes nothing", async () => {
  // A passive second variable that varies everywhere leaves no run to skip.
  const pair = defineEquation({
    name: "pair",
    dimensions: [1],
    create: () => ({
      variables: ["u", "tracer"],
      flux: (q, count, _axis, out) => out.forEach((f, v) => f.set(q[v].subarray(0, count))),
      waveSpeed: (_q, count, _axis, out) => out.fill(1, 0, count),
    }),
  });
  const steps = (x) => Math.floor(7 * x * x) % 3;
  const run = (tracer) =>
    runCase(
      "teno6-opt",
      { equation: "pair", n: [300], tEnd: 0.02, initial: (x) => [steps(x), tracer(x)] },
      {},
      pair,
    );
  assert.deepEqual((await run(() => 0)).field.values[0], (await run((x) => x)).field.values[0]);
});

Deno.test("a blow-up names step, time, position and quantity", async () => {
  const { record, state } = await runOne("linear6-opt", "strong-shock");
  assert.deepEqual([record.status, record.errors, state, record.steps], [
    "failed",
    null,
    undefined,
    0,
  ]);
  assert.deepEqual([record.failure.step, record.failure.quantity], [1, "p"]);
  assertNear(record.failure.position[0], 0.5, 0.04);
  assertNear(record.failure.time, 0.4 * 0.01 / Math.sqrt(1400), 1e-15);
});

Deno.test("a NaN from a scheme stops the run where it appears", async () => {
  const scheme = defineScheme({
    name: "holed",
    order: 1,
    stencil: { left: 0, right: 0 },
    create: () => (f, i) => f[i] > 5 ? NaN : f[i],
  });
  const { record } = await runCase(
    "holed",
    { equation: "advection", initial: (x) => [x > 0.7 ? 6 : 0] },
    {},
    scheme,
  );
  assert.deepEqual([record.failure.step, record.failure.quantity], [1, "flux"]);
  assertNear(record.failure.position[0], 0.7, 0.03);
});

Deno.test("a collapsing time step stops the run", async () => {
  const { record } = await runOne("linear6-opt", "compound-wave", { cfl: 5, tEnd: 100 });
  assert.equal(record.failure.quantity, "dt");
});

Deno.test("a state at rest takes one step", async () => {
  const { record } = await runCase("weno5-js", { equation: "burgers", initial: () => [0] });
  assert.deepEqual([record.status, record.steps, record.time], ["ok", 1, 0.1]);
});

Deno.test("the limiter leaves the bits alone where it touches no face", async () => {
  for (const [subject, n] of [["sod", 100], ["riemann-6", 24], ["multiwave", 50]]) {
    const plain = await runOne("teno6-opt", subject, { n: [n] });
    const limited = await runOne("teno6-opt", subject, { n: [n], positivity: true });
    assert.equal(limited.record.limitedFaces, 0);
    assert.deepEqual(limited.state, plain.state);
  }
});

Deno.test(
  "with the limiter every scheme finishes the robustness suite, and conserves",
  SLOW,
  async () => {
    const registry = new PluginRegistry(),
      before = initialTotals(registry.get("case", "blast-waves"));
    for (const { name } of registry.list("scheme")) {
      // The limiter does not act on advection, which cannot lose positivity.
      for (
        const subject of SUITES.robustness.cases.filter((subject) =>
          registry.get("case", subject).equation === "euler"
        )
      ) {
        // The two longest cases run on fewer cells, but with the paper's schemes.
        const { n: [cells] } = registry.get("case", subject);
        const n = [cells > 200 && !["neno6", "weno-cu6"].includes(name) ? 100 : cells];
        const { record, state } = await runOne(name, subject, { positivity: true, n });
        assert.equal(record.status, "ok", `${name} on ${subject}: ${record.failure?.reason}`);
        if (subject !== "blast-waves") continue;
        for (const v of [0, 2]) {
          assertRelative(
            totals(state, 3)[v] / n[0],
            before[v] / cells,
            1e-12,
            `${name}, total ${v}`,
          );
        }
      }
    }
  },
);
