import assert from "node:assert/strict";
import brain from "brain.js";
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { mersenne } from "pure-rand/generator/mersenne";
import neno6Inv from "../neno6_inv.ts";
import { blend, blendTable, OPTIMISED_WEIGHTS, SIX_POINT_CANDIDATES } from "../shared/six_point.ts";
import { INVARIANT_FEATURES } from "./features.ts";
import { invariantScheme } from "./invariant_scheme.ts";
import { parseLayers } from "./layers.ts";

const weightsOf = (model: string) =>
  Deno.readTextFileSync(new URL(`../../weights/${model}.json`, import.meta.url));

const shipped = weightsOf("neno6-inv");
const scheme = invariantScheme(parseLayers(shipped, INVARIANT_FEATURES));
const table = blendTable(OPTIMISED_WEIGHTS);

function select(stencils: Float64Array): Uint8Array {
  const out = new Uint8Array(stencils.length / 6);
  scheme.dropped(stencils, out.length, out);
  return out;
}

/** Noise, slopes and steps, with runs of constant stencils. Values are multiples of 2⁻²⁰. */
function randomStencils(count: number): Float64Array {
  const generator = mersenne(1), signed = () => 2 * uniformFloat64(generator) - 1;
  return Float64Array.from(
    Array.from({ length: count }, (_, s) => {
      const [noise, slope, step] = [0, 0, 0].map(() => signed() * 10 ** (signed() - 1));
      const jump = 2.5 + 3 * signed(), size = s % 100 < 20 ? 0 : 2 ** 20;
      const at = (k: number) => noise * signed() + slope * k + (k > jump ? step : 0);
      return [0, 1, 2, 3, 4, 5].map((k) => Math.round(size * at(k)) / 2 ** 20);
    }).flat(),
  );
}

const stencils = randomStencils(5003), decisions = select(stencils);

Deno.test("neno6-inv decides alike for f and a f + b", () => {
  assert.ok(new Set(decisions).size >= 6);
  const maps = [[-1, 0], [1, 1e6], [-3, 7], [0.01, 100], [1e-200, 0], [-1e200, 1e200]];
  for (const [a, b] of maps) {
    assert.deepEqual(select(stencils.map((f) => a * f + b)), decisions, `a = ${a}, b = ${b}`);
  }
});

Deno.test("stock brain.js makes neno6-inv's decisions from the documented features", () => {
  const network = new brain.NeuralNetwork<number[], number[]>().fromJSON(JSON.parse(shipped));
  const differences = (x: number[]) => x.slice(1).map((value, k) => value - x[k]);
  const size = (x: number[]) => x.reduce((sum, value) => sum + Math.abs(value), 0);
  decisions.forEach((decision, s) => {
    const first = differences([...stencils.subarray(6 * s, 6 * s + 6)]);
    const second = differences(first), third = differences(second);
    if (size(third) <= 0.1 * size(first)) return assert.equal(decision, 0);
    const features = [...first, ...second, ...third].map((x) => 4 * Math.abs(x) / size(first));
    const dropped = [...network.run(features)].reduce((mask, y, k) => mask | +(y > 0) << k, 0);
    const varied = SIX_POINT_CANDIDATES.map(([from, to]) => size(first.slice(from + 2, to + 2)));
    const limit = 8.3 * Math.min(...varied) + 1e-6 * size(first) / 4;
    const rough = varied.reduce((mask, variation, k) => mask | +(variation > limit) << k, 0);
    assert.equal(decision, dropped | rough, `stencil ${s}`);
  });
});

Deno.test("neno6-inv's face values are those of its selections, within the documented bound", () => {
  const values = new Float64Array(decisions.length);
  scheme.batch(stencils, values.length, values);
  let bounded = 0;
  values.forEach((value, s) => {
    const [a, b, c] = stencils.subarray(6 * s), reach = 1.3 * (Math.abs(b - a) + Math.abs(c - b));
    const blended = blend(table, decisions[s], stencils, 6 * s + 2);
    assert.equal(value, Math.max(c - reach, Math.min(c + reach, blended)));
    bounded += +(value !== blended);
  });
  assert.ok(bounded > 0);
});

Deno.test("neno6-inv keeps every candidate on a sine of 17 points a wavelength", () => {
  const at = (k: number) => Math.sin(Math.floor(k / 6) / 100 + k % 6 * 2 * Math.PI / 17);
  assert.ok(select(new Float64Array(6 * 630).map((_, k) => at(k))).every((mask) => mask === 0));
});

Deno.test("whatever the weights, no candidate that crosses a clean step is kept", () => {
  const keepsAll = invariantScheme([{
    weights: new Array(4).fill(new Array(INVARIANT_FEATURES).fill(0)),
    biases: [-1, -1, -1, -1],
  }]);
  const steps = Float64Array.from({ length: 30 }, (_, k) => +(k % 6 > Math.floor(k / 6)));
  const out = new Uint8Array(5);
  keepsAll.dropped(steps, 5, out);
  assert.deepEqual([...out], [0b0100, 0b0101, 0b1011, 0b1010, 0b1000]);
});

Deno.test("neno6-inv refuses neno6's weights, by their tag or by their inputs", () => {
  const create = (weights: string) => () => neno6Inv.create({ weights }, { dx: 1 });
  const untagged = JSON.stringify({ ...JSON.parse(weightsOf("neno6")), shockbench: undefined });
  assert.throws(create(weightsOf("neno6")), /trained for neno6, not neno6-inv/);
  assert.throws(create(untagged), /expected 12 numbers, found 6/);
  assert.throws(create("{"), /not JSON/);
});
