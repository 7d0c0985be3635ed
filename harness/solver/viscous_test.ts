import assert from "node:assert/strict";
import { defineEquation } from "../../equations/equation.ts";
import { assertNear, assertRelative, runCase } from "../testing/runs.ts";
import { PluginRegistry } from "../registry/registry.ts";
import { assemble } from "../planning/assemble.ts";
import { defineCase } from "../cases/case.ts";
import { cellCount, position } from "./grid.ts";
import { sampleState } from "./lines.ts";
import { SemiDiscrete } from "./semi_discrete.ts";
import { createSharedMemory, SharedThreads } from "./threads/shared_threads.ts";

const { sin, cos, PI } = Math;
const registry = new PluginRegistry();
const GAS = { equation: "navier-stokes", equationParameters: { mu: 0.02, prandtl: 0.7 } };

/** The right-hand side at the start, in the tiles that `workers` would share. */
function rateOf(definition, workers = 1) {
  const testCase = defineCase({ name: "box", tEnd: 1, ...definition });
  const problem = assemble({
    case: testCase,
    equation: registry.get("equation", testCase.equation),
    scheme: registry.get("scheme", "upwind1"),
    integrator: registry.get("integrator", "ssp-rk3"),
  });
  const state = sampleState(problem.model, problem.grid, testCase.initial), rate = state.slice();
  const threads = new SharedThreads(problem, createSharedMemory(problem, 5, workers));
  new SemiDiscrete(problem, threads).rate(state, 0, rate);
  return rate;
}

Deno.test("the viscous terms are of fourth order in 3D, up to sides and edges that are given", () => {
  const state = (x, y, z) => [
    1.5 + 0.3 * sin(x + 2 * y - z),
    sin(2 * x - y) * cos(z),
    cos(x + z) + sin(y),
    sin(x * y + z),
    2 + cos(x - y + 2 * z),
  ];
  // The equations once more, with tiny differences for derivatives.
  const h = 2e-4, { mu, prandtl } = GAS.equationParameters;
  const slope = (f, d) => (at) => (f(at.with(d, at[d] + h)) - f(at.with(d, at[d] - h))) / (2 * h);
  const u = (i) => (at) => state(...at)[1 + i], axes = [0, 1, 2];
  const sum = (term) => (at) => axes.reduce((total, k) => total + term(k)(at), 0);
  const tau = (i, j) => (at) =>
    mu * (slope(u(i), j)(at) + slope(u(j), i)(at)) -
    (i === j ? 2 / 3 * mu * sum((k) => slope(u(k), k))(at) : 0);
  const heat = (j) => slope((at) => 3.5 * mu / prandtl * state(...at)[4] / state(...at)[0], j);
  const energy = (j) => (at) => heat(j)(at) + sum((i) => (p) => u(i)(p) * tau(i, j)(p))(at);
  const exact = [
    () => 0,
    ...axes.map((i) => sum((j) => slope(tau(i, j), j))),
    sum((j) => slope(energy(j), j)),
  ];
  const [coarse, fine] = [[4, 5, 6], [12, 15, 18]].map((n, k) => {
    const grid = { n, domain: [[0, 0.8], [0, 0.7], [0, 0.9]] };
    const box = { ...grid, initial: state, boundaries: state };
    const viscous = rateOf({ ...box, ...GAS }), inviscid = rateOf({ ...box, equation: "euler" });
    const errors = exact.map(() => 0);
    for (let cell = 0; cell < cellCount(n); cell += k ? 7 : 1) {
      exact.forEach((rate, v) => {
        const error = viscous[5 * cell + v] - inviscid[5 * cell + v] - rate(position(grid, cell));
        errors[v] = Math.max(errors[v], Math.abs(error));
      });
    }
    return errors;
  });
  assert.equal(fine[0], 0);
  for (const v of [1, 2, 3, 4]) {
    assertNear(Math.log(coarse[v] / fine[v]) / Math.log(3), 4, 0.35, `the order of ${v}`);
  }
});

Deno.test("no mass or energy leaves through walls, with or without slip", () => {
  const mixed = (x, y, z) => x + y + z < 1.1 ? "no-slip" : "wall";
  for (const boundaries of ["no-slip", "wall", mixed]) {
    const rate = rateOf({
      ...GAS,
      domain: [[0, 1], [0, 1], [0, 1]],
      n: [5, 37, 34],
      boundaries,
      initial: (x, y, z) => [1 + x * y, sin(3 * y + z), cos(x - 2 * z), x + y * z, 2 + sin(x + y)],
    });
    const total = (v) => rate.reduce((sum, value, k) => k % 5 === v ? sum + value : sum, 0);
    for (const v of [0, 4]) assertNear(total(v), 0, 1e-9, `${boundaries}: variable ${v}`);
  }
});

Deno.test("a shear wave decays at its own rate between no-slip walls, and slips along others", async () => {
  const decay = async (wall, shape) => {
    const { field } = await runCase("weno5-z", {
      ...GAS,
      domain: [[0, 4], [0, 1]],
      n: [4, 16],
      tEnd: 0.5,
      boundaries: { left: "periodic", right: "periodic", bottom: wall, top: wall },
      initial: (_x, y) => [1, 1e-4 * shape(PI * y), 0, 0.01],
    });
    return field.values[1][12] / (1e-4 * shape(PI * 3.5 / 16));
  };
  assertRelative(await decay("no-slip", sin), Math.exp(-0.01 * PI * PI), 1e-5);
  assertRelative(await decay("wall", cos), Math.exp(-0.01 * PI * PI), 1e-5);
});

Deno.test("Becker's shock converges at fourth order", async () => {
  const { exactState, equationParameters } = registry.get("case", "viscous-shock");
  const shock = { ...GAS, equationParameters, domain: [[-0.1, 0.1]], tEnd: 0.02, exactState };
  const [coarse, fine] = await Array.fromAsync([64, 128], async (n) => {
    const initial = (x) => exactState(x, 0, 0);
    const { record } = await runCase("weno5-z", {
      ...shock,
      n: [n],
      initial,
      boundaries: exactState,
    });
    return record.errors.l1;
  });
  assert.ok(coarse / fine > 15 && fine < 1e-5, `${coarse}, ${fine}`);
});

/** Given as a value, so that it cannot be traced. */
const diffusion = (viscous) =>
  defineEquation({
    name: "diffusion",
    dimensions: [1, 2, 3],
    create: () => ({ variables: ["u"], flux: ([_u]) => [0], eigenvalues: () => [0], viscous }),
  });
const LINEAR = { flux: (_state, gradients, axis) => gradients[axis], diffusivity: () => 1 };

Deno.test("a CFL number of 1 is the limit of forward Euler for diffusion", async () => {
  const growth = async (cfl) => {
    const { field } = await runCase(
      "upwind1",
      {
        equation: "diffusion",
        domain: [[0, 4], [0, 8], [0, 2]],
        n: [4, 4, 4],
        tEnd: 20 * cfl / (49 / 18 * 5.25),
        boundaries: "periodic",
        initial: (x, y, z) => [sin(PI * x) * sin(PI * y / 2) * sin(2 * PI * z)],
      },
      { cfl, integrators: ["forward-euler"] },
      diffusion(LINEAR),
    );
    return field.values[0][0];
  };
  assertRelative(await growth(1), 1, 1e-9);
  assertRelative(await growth(1.01), 1.02 ** 20, 1e-9);
});

Deno.test("the step heeds diffusion that comes in through a boundary", async () => {
  const porous = {
    flux: ([u], [[slope]]) => [Math.abs(u) * slope],
    diffusivity: ([u]) => Math.abs(u),
  };
  // u = t - x behind the front solves u_t = (u u_x)_x.
  const wave = (x, _y, t) => [Math.max(0, t - x)];
  const { record } = await runCase(
    "upwind1",
    {
      equation: "diffusion",
      n: [20],
      tEnd: 0.5,
      boundaries: wave,
      initial: () => [0],
      exactState: wave,
    },
    {},
    diffusion(porous),
  );
  assert.ok(record.errors?.l1 < 3e-3, JSON.stringify(record));
});

Deno.test("mistakes in viscous terms and their cases are named", async () => {
  const attempt = (changes, box = {}) =>
    runCase(
      "upwind1",
      { equation: "diffusion", initial: (x) => [x], ...box },
      {},
      diffusion({ ...LINEAR, ...changes }),
    );
  await assert.rejects(attempt({ diffusivity: undefined }), /viscous\.diffusivity/);
  await assert.rejects(attempt({ diffusivity: () => -1 }), /diffusivity is -1/);
  await assert.rejects(attempt({ flux: () => 1 }), /viscous\.flux gives 1; it must give an array/);
  await assert.rejects(attempt({ flux: (_, [slope]) => [slope[1]] }), /gradients\[d\]\[v\]/);
  await assert.rejects(attempt({ state: ([u]) => [u, u] }), /viscous\.state gives 2 entries/);
  await assert.rejects(attempt({}, { obstacles: [[[0, 0.5]]] }), /obstacles and a viscous/);
  await assert.rejects(
    runCase("upwind1", { initial: () => [1, 0, 1], boundaries: "no-slip" }),
    /not viscous; use "wall"/,
  );
  const { record } = await attempt({ diffusivity: ([u]) => 1 - u }, { source: () => [1e3] });
  assert.match(record.failure.reason, /diffusivity is -/);
});

Deno.test("the viscous rates do not depend on how the grid is cut among workers", () => {
  const box = {
    ...GAS,
    domain: [[0, 1], [0, 1], [0, 1]],
    initial: (x, y, z) => [1 + x * y, sin(3 * y + z), cos(x - 2 * z), x + y * z, 2 + sin(x + y)],
    boundaries: { left: "periodic", right: "periodic", bottom: "no-slip", front: "wall" },
  };
  for (const n of [[130, 17, 4], [4, 18, 33]]) {
    assert.deepEqual(rateOf({ ...box, n }, 2), rateOf({ ...box, n }));
  }
});
