import assert from "node:assert/strict";
import { position } from "../../solver/grid.ts";
import { cutAlong, onGrid } from "./interpolation.ts";
import { quantityOf } from "./quantities.ts";

const grid = { n: [20, 8], domain: [[0, 2], [-1, 1]] };
const GAS = {
  name: "gas",
  variables: ["rho", "u", "v", "p"],
  domain: grid.domain,
  equationParameters: { gamma: 5 / 3 },
  reference: "none",
};

const on = (grid, at) =>
  new Float64Array(grid.n[0] * grid.n[1]).map((_, cell) => at(...position(grid, cell)));

function assertNear(actual, expected, what) {
  assert.equal(actual.length, expected.length, what);
  expected.forEach((value, k) =>
    assert.ok(
      Number.isNaN(value) ? Number.isNaN(actual[k]) : Math.abs(actual[k] - value) < 1e-11,
      `${what}[${k}] is ${actual[k]}, not ${value}`,
    )
  );
}

Deno.test("derived variables are exact for quadratic fields, at edges and beside obstacles too", () => {
  const fluid = (at) => on(grid, (x, y) => x > 0.8 && x < 1.2 && y < 0 ? NaN : at(x, y));
  const rho = (x, y) => 2 + x * x + y, u = (x, y) => x - 3 * y * y, v = (x, y) => x * x + x * y;
  const values = new Map(
    Object.entries({ rho, u, v, p: (x, y) => 7 * rho(x, y) ** (5 / 3) })
      .map(([name, at]) => [name, fluid(at)]),
  );
  const expected = {
    density: rho,
    entropy: () => Math.log(7),
    mach: (x, y) => Math.hypot(u(x, y), v(x, y)) / Math.sqrt(35 / 3 * rho(x, y) ** (2 / 3)),
    "internal-energy": (x, y) => 10.5 * rho(x, y) ** (2 / 3),
    vorticity: (x, y) => 2 * x + 7 * y,
    divergence: (x) => 1 + x,
    schlieren: (x) => Math.hypot(2 * x, 1),
    "log10(gradient(rho))": (x) => Math.log10(Math.hypot(2 * x, 1)),
    "ln(u)": (x, y) => u(x, y) > 0 ? Math.log(u(x, y)) : NaN,
    "abs(u)": (x, y) => Math.abs(u(x, y)),
  };
  for (const [name, at] of Object.entries(expected)) {
    assertNear(quantityOf(GAS, name).of({ grid, values }), fluid(at), name);
  }
});

Deno.test("a variable that a case lacks is refused, with those that it has", () => {
  const scalar = { ...GAS, variables: ["u"], domain: [[0, 1]], equationParameters: {} };
  assert.throws(() => quantityOf(GAS, "vortcity"), /Did you mean vorticity/);
  assert.throws(() => quantityOf(GAS, "log(p)"), /Unknown function "log".*log10, ln/);
  assert.throws(() => quantityOf(GAS, "error(p)"), /needs a 1D case with a reference/);
  assert.throws(() => quantityOf(scalar, "mach"), /Choose from: u, schlieren\.$/);
  assert.throws(() => quantityOf({ ...GAS, equationParameters: undefined }, "mach"), /--resume/);
});

Deno.test("a cut and a change of grid are exact for a plane, and a cut has a gap in an obstacle", () => {
  const plane = (x, y) => 1 + 2 * x - 3 * y, coarse = { ...grid, n: [7, 4] };
  assertNear(onGrid(on(grid, plane), grid, coarse), on(coarse, plane), "coarse");
  const slanted = cutAlong(on(grid, plane), grid, [[1.7, 0.6], [0.1, -0.6]]);
  assert.equal(slanted.length, 16);
  assertNear(
    slanted.map(([, value]) => value),
    slanted.map(([s]) => plane(1.7 - 0.8 * s, 0.6 - 0.6 * s)),
    "slanted",
  );
  const blocked = (x, y) => y < 0 && x > 1 ? NaN : plane(x, y);
  const upright = cutAlong(on(grid, blocked), grid, [[1.5, 1], [1.5, -1]]);
  assertNear(upright.map(([, value]) => value), upright.map(([y]) => blocked(1.5, y)), "upright");
});
