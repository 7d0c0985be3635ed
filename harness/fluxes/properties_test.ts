// What a run must keep with every flux.
import assert from "node:assert/strict";
import { scatter } from "../guards/stencils.ts";
import { PluginRegistry } from "../registry/registry.ts";
import { solidCells } from "../solver/obstacles.ts";
import { assertNear, assertRelative, runCase, runOne } from "../testing/runs.ts";

const FLUXES = new PluginRegistry().list("flux").map(({ name }) => name);
const SCHEME = "weno5-js";

/** Cells of size 1. */
const PLANE = { domain: [[0, 12], [0, 10]], n: [12, 10], tEnd: 1.5 };

/** They leave gaps of one and two cells, to each other and to the sides, and one lies on a side. */
const OBSTACLES = [[[1, 3], [2, 5]], [[4, 6], [1, 4]], [[8, 12], [3, 4]], [[5, 9], [6, 9]]];

const rough = (x, y) =>
  [1, 0, 0, 1].map((mean, v) => mean + 0.4 * scatter(4 * Math.round(2 * x + 50 * y) + v));

async function finish(definition, options) {
  const run = await runCase(SCHEME, definition, options);
  assert.equal(run.record.status, "ok", `${options.flux}: ${run.record.failure?.reason}`);
  return run;
}

/** Runs a gas in `PLANE`, and holds the totals of the conserved variables in `kept`. */
async function assertConserves(kept, definition, options) {
  const run = await finish({ ...PLANE, ...definition }, options);
  const solid = solidCells(PLANE, definition.obstacles), before = [0, 0, 0, 0], after = [...before];
  for (let cell = 0; cell < 120; cell++) {
    if (solid?.[cell]) continue;
    const [rho, u, v, p] = definition.initial(cell % 12 + 0.5, Math.floor(cell / 12) + 0.5);
    [rho, rho * u, rho * v, p / (1.4 - 1) + rho * (u * u + v * v) / 2].forEach((q, k) => {
      before[k] += q;
      after[k] += run.state[4 * cell + k];
    });
  }
  const size = Math.max(...before);
  for (const k of kept) assertNear(after[k], before[k], 1e-14 * size, `${options.flux}, ${k}`);
  return run;
}

Deno.test("every flux conserves: in a periodic box, between walls, and beside obstacles", async () => {
  for (const flux of FLUXES) {
    await assertConserves([0, 1, 2, 3], { initial: rough, boundaries: "periodic" }, { flux });
    await assertConserves([0, 3], { initial: rough, boundaries: "wall" }, { flux });
    for (const boundaries of ["wall", "periodic"]) {
      await assertConserves([0, 3], { initial: rough, boundaries, obstacles: OBSTACLES }, { flux });
    }
  }
});

Deno.test("an obstacle is a wall, to the bit, whatever lies inside it", async () => {
  const inside = (x, y) => x < 12 && y < 10 ? rough(x, y) : [1, 50, -50, 1e3];
  const obstacles = [[[12, 14], [0, 11]], [[0, 12], [10, 11]]];
  for (const flux of FLUXES) {
    const walled = await finish({ ...PLANE, initial: rough, boundaries: "wall" }, { flux });
    for (const boundaries of ["wall", "periodic"]) {
      const larger = { ...PLANE, domain: [[0, 14], [0, 11]], n: [14, 11] };
      const { state } = await finish({ ...larger, initial: inside, boundaries, obstacles }, {
        flux,
      });
      const fluid = state.filter((_, k) => k % 56 < 48 && k < 560);
      assert.deepEqual(fluid, walled.state, `${flux}, ${boundaries}`);
    }
  }
});

Deno.test("on a periodic grid it does not matter where the obstacles lie", async () => {
  const shifted = async (shift) => {
    const obstacles = OBSTACLES.slice(0, 2).map(([x, y]) => [x.map((end) => end + shift), y]);
    const initial = (x, y) => rough((x + 12 - shift) % 12, y);
    const { field: { values: [rho] } } = await finish(
      { ...PLANE, initial, obstacles, boundaries: "periodic" },
      { flux: "global-lf" },
    );
    return rho.map((_, cell) => rho[cell - cell % 12 + (cell % 12 + shift) % 12]);
  };
  const first = await shifted(0);
  for (const shift of [1, 4, 6]) assert.deepEqual(await shifted(shift), first);
});

Deno.test("every flux keeps mirror and diagonal symmetry, to the bit", async () => {
  const initial = (x, y) => {
    const [a, b] = [x, y].map((at) => Math.abs(at - 6));
    const [rho, , , p] = rough(Math.min(a, b), Math.max(a, b));
    return [
      rho,
      4 * Math.sign(x - 6) * rough(a, b)[1],
      4 * Math.sign(y - 6) * rough(b, a)[1],
      2 * p,
    ];
  };
  for (const flux of FLUXES) {
    const square = { domain: [[0, 12], [0, 12]], n: [12, 12], tEnd: 1, boundaries: "wall" };
    const { field: { values: [rho] } } = await finish({ ...square, initial }, { flux });
    for (const image of [(i, j) => 11 - i + 12 * j, (i, j) => j + 12 * i]) {
      assert.deepEqual(rho.map((_, k) => rho[image(k % 12, Math.floor(k / 12))]), rho, flux);
    }
  }
});

Deno.test("with the limiter every flux gets through a vacuum and a blast, beside obstacles too", async () => {
  const blast = (
    x,
    y,
  ) => [rough(x, y)[0] ** 8, 20 * rough(x, y)[1], 0, x < 4 && y < 2 ? 1e3 : 1e-6];
  const definition = { initial: blast, boundaries: "wall", obstacles: OBSTACLES, tEnd: 0.2 };
  for (const flux of FLUXES) {
    const options = { flux, positivity: true, cfl: 0.25 };
    const { record } = await assertConserves([0, 3], definition, options);
    assert.ok(record.limitedFaces > 0, flux);
    const { record: bare } = await runCase(SCHEME, { ...PLANE, ...definition }, { flux });
    assert.equal(bare.failure?.advice, "try --positivity with --cfl 0.25 or less", flux);
    assert.equal(/reconstructed state/.test(bare.failure.reason), flux.startsWith("hll"), flux);
  }
});

Deno.test("a contact at rest stays sharp, but for the fluxes that do not tell it from sound", async () => {
  const contact = { initial: (x) => [x < 0.5 ? 1 : 4, 0, 1] };
  for (const flux of FLUXES) {
    const { field: { values: [rho] } } = await finish(contact, { flux });
    const isKept = Math.abs(rho[19] - 1) + Math.abs(rho[20] - 4) < 1e-12;
    assert.equal(isKept, !["rusanov", "componentwise", "hll"].includes(flux), flux);
  }
});

Deno.test("hll is the upwind flux of advection, and has the dam break's exact solution", async () => {
  const l1 = async (name, options) => (await runOne(SCHEME, name, options)).record.errors.l1;
  assertRelative(await l1("sine", { flux: "hll" }), await l1("sine"), 1e-6);
  const [coarse, fine] = [
    await l1("dam-break", { flux: "hll", n: [50] }),
    await l1("dam-break", { flux: "hll", n: [200] }),
  ];
  assert.ok(fine < coarse / 3, `${coarse}, ${fine}`);
});
