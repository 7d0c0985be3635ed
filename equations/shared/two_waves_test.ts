import assert from "node:assert/strict";
import * as fc from "fast-check";
import burgers from "../burgers.ts";
import euler from "../euler.ts";
import shallowWater from "../shallow_water.ts";

const modelOf = (equation) => equation.create(equation.parameters, { dimensions: 1 });

Deno.test("the Euler star states are those of Toro's table", () => {
  // Left, right, then p*, u*, and ρ* on each side of the contact.
  const table = [
    [[1, 0, 1], [0.125, 0, 0.1], 0.30313, 0.92745, 0.42632, 0.26557],
    [[1, -2, 0.4], [1, 2, 0.4], 0.00189, 0, 0.02185, 0.02185],
    [[1, 0, 1000], [1, 0, 0.01], 460.894, 19.5975, 0.57506, 5.99924],
    [[5.99924, 19.5975, 460.894], [5.99242, -6.19633, 46.095], 1691.64, 8.68975, 14.2823, 31.0426],
  ];
  for (const [left, right, p, u, ...densities] of table) {
    const fan = modelOf(euler).riemann(left, right);
    const found = [...fan(u - 0.01), ...fan(u + 0.01)];
    [densities[0], u, p, densities[1], u, p].forEach((expected, k) =>
      assert.ok(Math.abs(found[k] - expected) < 1e-5 * Math.max(1, expected), `${found}`)
    );
  }
});

Deno.test("every Riemann solution obeys the integral form, vacuum included", () => {
  const size = fc.integer({ min: 1, max: 30 }).map((k) => k / 10),
    velocity = fc.integer({ min: -12, max: 12 });
  for (
    const [equation, state] of [[euler, fc.tuple(size, velocity, size)], [
      shallowWater,
      fc.tuple(size, velocity),
    ], [burgers, fc.tuple(velocity)]]
  ) {
    const model = modelOf(equation), reach = 30, count = 60_000;
    const conserved = (states) => {
      const primitive = model.variables.map((_, v) => Float64Array.from(states, (s) => s[v])),
        out = primitive.map((c) => c.slice());
      model.toConserved?.(primitive, states.length, out);
      return out;
    };
    fc.assert(
      fc.property(state, state, (left, right) => {
        const fan = model.riemann(left, right),
          ends = conserved([left, right]),
          flux = ends.map((c) => c.slice());
        model.flux(ends, 2, 0, flux);
        conserved(Array.from({ length: count }, (_, k) => fan(reach * (2 * (k + 0.5) / count - 1))))
          .forEach((column, v) => {
            const integral = column.reduce((a, b) => a + b) * 2 * reach / count;
            const expected = reach * (ends[v][0] + ends[v][1]) + flux[v][0] - flux[v][1];
            const largest = column.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
            assert.ok(
              Math.abs(integral - expected) <= 2e-3 * largest,
              `${equation.name}: ${integral}, not ${expected}`,
            );
          });
      }),
      { seed: 1, numRuns: 20 },
    );
  }
});
