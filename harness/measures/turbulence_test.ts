import assert from "node:assert/strict";
import { checkedCase } from "../registry/case_choice.ts";
import { PluginRegistry } from "../registry/registry.ts";
import { cellCount, position } from "../solver/grid.ts";
import { assertNear, assertRelative } from "../testing/runs.ts";
import { fourierTransform } from "./fourier.ts";
import { monitorValues } from "./monitors.ts";
import { energyBudgetOf, energySpectrum, peakOf } from "./turbulence.ts";

const { sin, cos, PI } = Math;
const sampled = (grid, f) =>
  Float64Array.from({ length: cellCount(grid.n) }, (_, cell) => f(...position(grid, cell)));

Deno.test("the Fourier transform is the plain sum, for counts with any factors", () => {
  const n = [12, 7, 9], grid = { n, domain: n.map((count) => [-0.5, count - 0.5]) };
  const values = sampled(grid, (x, y, z) => sin(x * x + 3 * y * z + y));
  const waves = fourierTransform(values, n);
  for (let wave = 0; wave < values.length; wave += 37) {
    const k = position(grid, wave).map((index, axis) => 2 * PI * index / n[axis]);
    [cos, sin].forEach((part, j) => {
      const factors = sampled(grid, (x, y, z) => part(-k[0] * x - k[1] * y - k[2] * z));
      assertNear(waves[2 * wave + j], factors.reduce((sum, f, c) => sum + f * values[c], 0), 1e-10);
    });
  }
});

Deno.test("each wave's energy lies in its shell, in a box of any shape", () => {
  const grid = { n: [24, 14, 16], domain: [[0, 4 * PI], [0, 2 * PI], [0, 2 * PI]] };
  const velocity = [(_x, y) => 2 * sin(2 * y), (x) => cos(x / 2), (_x, y, z) => sin(3 * y + 4 * z)];
  const spectrum = energySpectrum(
    grid,
    velocity.map((f) => sampled(grid, f)),
    sampled(grid, () => 3),
  );
  assert.deepEqual(spectrum.map(([k]) => k), Array.from({ length: 12 }, (_, k) => (k + 1) / 2));
  for (const [k, energy] of spectrum) {
    assertNear(energy / 2, { 0.5: 0.75, 2: 3, 5: 0.75 }[k] ?? 0, 1e-13, `k = ${k}`);
  }
});

Deno.test("the budget leaves what viscosity and pressure do not explain, and finds its peak", () => {
  const times = Array.from({ length: 61 }, (_, k) => k / 20);
  const { decay, numerical } = energyBudgetOf({
    times,
    values: {
      "kinetic-energy": times.map(cos),
      "viscous-dissipation": times.map((t) => 0.9 * sin(t)),
      "pressure-work": times.map((t) => 0.2 * sin(t)),
    },
  });
  for (const [t, rate] of numerical) assertNear(rate, 0.3 * sin(t), 2e-4);
  peakOf(decay).forEach((found, k) => assertNear(found, [PI / 2, 1][k], 2e-4));
  assert.equal(energyBudgetOf({ times, values: { "kinetic-energy": times } }), undefined);
});

Deno.test("the Taylor-Green monitors give the known means", () => {
  const read = (name, state) => {
    const testCase = checkedCase(new PluginRegistry(), name);
    const grid = { n: [16, 18, 20], domain: testCase.domain };
    const values = [0, 1, 2, 3, 4].map((v) =>
      sampled(grid, (...at) => (state ?? testCase.initial)(...at)[v])
    );
    return Object.fromEntries(monitorValues(testCase, { grid, values, variables: [] }, 0));
  };
  assertNear(read("taylor-green")["kinetic-energy"], 0.125, 1e-15);
  assertRelative(read("taylor-green").enstrophy, 0.375, 1e-5);
  assertRelative(read("taylor-green-1600")["viscous-dissipation"], 0.75 / 1600, 1e-5);
  const sound = read("taylor-green-1600", (_x, _y, z) => [1, 0, 0, sin(z), 2 + cos(z)]);
  assertRelative(sound["pressure-work"], 0.5, 1e-5);
  assertRelative(sound["viscous-dissipation"], 2 / 3 / 1600, 1e-5);
});
