import assert from "node:assert/strict";
import { choose } from "../registry/choice.ts";
import { PluginRegistry } from "../registry/registry.ts";
import { assertNear } from "../testing/runs.ts";
import { spectrumOf } from "./spectrum.ts";

const registry = new PluginRegistry();
const spectrum = async (name) => spectrumOf(registry, await choose(registry, "scheme", name, "."));

Deno.test("the spectrum of linear6-opt is its Fourier symbol", async () => {
  const [d0, d1, d2, d3] = [
    0.4294317718960898,
    0.1727270875843552,
    0.0855682281039113,
    0.312272912415645,
  ];
  const face = [
    2 * d2,
    -d0 - 7 * d2,
    5 * d0 + 2 * d1 + 11 * d2 + 1.5 * d3,
    2 * d0 + 5 * d1 + 6.5 * d3,
    -d1 - 2.5 * d3,
    d3 / 2,
  ];
  const { wavenumber, real, imaginary } = await spectrum("linear6-opt");
  wavenumber.forEach((phi, k) => {
    const sum = (wave) =>
      face.reduce((total, c, j) => total + c / 6 * (wave((j - 2) * phi) - wave((j - 3) * phi)), 0);
    assertNear(real[k], sum(Math.sin), 1e-12);
    assertNear(imaginary[k], -sum(Math.cos), 1e-12);
  });
  assertNear(real[wavenumber.indexOf(1)], 1.0092091, 1e-7);
  assertNear(imaginary[wavenumber.indexOf(1)], -0.0009714, 1e-7);
  assert.equal(wavenumber.at(-1), Math.PI);
});

Deno.test("TENO is linear on long waves, and WENO5-JS dissipates more than WENO-Z", async () => {
  const [linear, teno, js, z] = await Promise.all(
    ["linear6-opt", "teno6-opt", "weno5-js", "weno5-z"].map(spectrum),
  );
  assert.deepEqual(teno.real.slice(0, 40), linear.real.slice(0, 40));
  assert.notDeepEqual(teno.real, linear.real);
  for (let k = 10; k < 90; k++) assert.ok(js.imaginary[k] < z.imaginary[k] && z.imaginary[k] < 0);
});
