import assert from "node:assert/strict";
import brain from "brain.js";
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { mersenne } from "pure-rand/generator/mersenne";
import { createDense, FEATURE_STRIDE, inputOffset } from "./dense.ts";
import { proveFlatTable } from "./flat_table.ts";
import { parseLayers } from "./layers.ts";
import { centred, paperSelector } from "./paper_selector.ts";
import { SLOW } from "../../harness/testing/workbench.ts";

const generator = mersenne(1), signed = () => 2 * uniformFloat64(generator) - 1;
const shipped = Deno.readTextFileSync(new URL("../../weights/neno6.json", import.meta.url));

const randomLayers = (sizes, gain) =>
  sizes.slice(1).map((width, k) => ({
    weights: Array.from({ length: width }, () =>
      Array.from({ length: sizes[k] }, () => Math.fround(gain * signed()))),
    biases: Array.from({ length: width }, () =>
      Math.fround(0.3 * signed())),
  }));

const logitsOf = (layers, input) =>
  layers.reduce(
    (x, { weights, biases }, depth) =>
      weights.map((row, k) =>
        Math.max(
          depth < layers.length - 1 ? 0 : -Infinity,
          row.reduce((sum, w, j) => sum + w * x[j], biases[k]),
        )
      ),
    input,
  );

/** Noise, slopes and steps of every size from 1e-6 to 10, on levels up to 3. */
function stencils(count) {
  const f = new Float64Array(6 * count);
  for (let s = 0; s < count; s++) {
    const [noise, slope, step] = [0, 0, 0].map(() => signed() * 10 ** (3.5 * signed() - 2.5));
    const level = 3 * signed(), jump = 2.5 + 3 * signed();
    for (let k = 0; k < 6; k++) {
      f[6 * s + k] = level + noise * signed() + slope * k + (k > jump ? step : 0);
    }
  }
  return f;
}

function select(layers, flat, f) {
  const out = new Uint8Array(f.length / 6);
  paperSelector(layers, flat)(f, out.length, out);
  return out;
}

Deno.test(
  "a million decisions are those of brain.js's own run, but for logits within 1e-3 of zero",
  SLOW,
  () => {
    const stock = new brain.NeuralNetwork().fromJSON(JSON.parse(shipped)),
      plain = parseLayers(shipped, 6);
    const f = stencils(1e6), decisions = select(centred(plain), proveFlatTable(centred(plain)), f);
    decisions.forEach((mask, s) => {
      const values = [...f.subarray(6 * s, 6 * s + 6)],
        scale = Math.max(1, ...values.map(Math.abs));
      const input = values.map((value) => value / scale), output = stock.run(input);
      for (let k = 0; k < 4; k++) {
        if (output[k] > 0 !== !!(mask >> k & 1)) {
          assert.ok(Math.abs(logitsOf(plain, input)[k]) < 1e-3, `${values}`);
        }
      }
    });
    assert.ok(new Set(decisions).size > 5);
  },
);

Deno.test("the kernel takes any layer sizes and any count", () => {
  for (const sizes of [[1, 4], [6, 1, 4], [5, 7, 3, 4], [9, 130, 33, 2, 4]]) {
    const layers = randomLayers(sizes, 1), { inputs, decisions, decide } = createDense(layers);
    const samples = Array.from(
      { length: 203 },
      () => Array.from({ length: sizes[0] }, () => Math.fround(signed())),
    );
    samples.forEach((sample, s) =>
      sample.forEach((x, j) => inputs[inputOffset(s, sizes[0]) + j * FEATURE_STRIDE] = x)
    );
    decide(samples.length);
    const expected = samples.map((sample) =>
      logitsOf(layers, sample).reduce((mask, logit, k) => logit > 0 ? mask | 1 << k : mask, 0)
    );
    assert.deepEqual([...decisions.subarray(0, samples.length)], expected);
  }
});

Deno.test("the shortcut for flat stencils changes no decision, whatever the weights", () => {
  const f = stencils(100_000);
  const networks = [
    parseLayers(shipped, 6),
    ...[0.5, 1, 3, 30].map((gain) => randomLayers([6, 16, 8, 4], gain)),
  ];
  for (const layers of networks.map(centred)) {
    const flat = proveFlatTable(layers), none = { ...flat, radii: flat.radii.map(() => -1) };
    assert.ok(flat.radii.some((radius) => radius > 1e-4));
    assert.deepEqual(select(layers, flat, f), select(layers, none, f));
  }
});

Deno.test("a PyTorch state_dict reads as the same network", () => {
  const layers = parseLayers(shipped, 6);
  const entries = layers.flatMap((
    { weights, biases },
    k,
  ) => [[`fc${k + 1}.weight`, weights], [`fc${k + 1}.bias`, biases]]);
  assert.equal(
    JSON.stringify(parseLayers(JSON.stringify(Object.fromEntries(entries)), 6)),
    JSON.stringify(layers),
  );
});

Deno.test("bad weights are refused with the place", () => {
  const edited = (edit) => {
    const network = JSON.parse(shipped);
    edit(network);
    return JSON.stringify(network);
  };
  const faults = [
    [
      edited(({ layers }) => layers[2].weights[3].pop()),
      /layer 2, weights of neuron 3: expected 64 numbers, found 63/,
    ],
    [edited(({ layers }) => layers[1].biases[5] = NaN), /layer 1, biases: entry 5 is null/],
    [edited(({ layers }) => layers[1].biases[5] = 1e39), /not a finite 32-bit number/],
    [edited(({ layers }) => layers.pop()), /8 outputs; it needs 4/],
    [edited(({ trainOpts }) => trainOpts.activation = "sigmoid"), /activation is sigmoid/],
    [edited(({ shockbench }) => shockbench.version = 99), /format version is 99/],
    ['{"fc1.weight": [[NaN]]}', /holds NaN/],
    [shipped.slice(0, 999), /not JSON/],
    ["[]", /0 layers/],
  ];
  for (const [text, message] of faults) assert.throws(() => parseLayers(text, 6), message);
});
