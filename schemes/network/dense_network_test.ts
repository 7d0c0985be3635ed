import assert from "node:assert/strict";
import brain from "brain.js";
import { assertNear } from "../../harness/testing/runs.ts";
import neno6 from "../neno6.ts";
import { denseNetwork } from "./dense_network.ts";
import { proveFlatTable } from "./flat_table.ts";
import { parseLayers } from "./layers.ts";

const matrix = (rows, columns, size = 1) =>
  Array.from(
    { length: rows },
    (_, i) => Array.from({ length: columns }, (_, j) => size * Math.sin(7 * i + j * j + rows)),
  );
const stateDict = (...sizes) =>
  Object.fromEntries(
    sizes.slice(1).flatMap((size, k) => [
      [`net.${2 * k}.weight`, matrix(size, sizes[k], 1 / Math.sqrt(sizes[k]))],
      [`net.${2 * k}.bias`, matrix(1, size)[0]],
    ]),
  );

function safetensors(header, data) {
  const text = new TextEncoder().encode(JSON.stringify(header));
  const length = new Uint8Array(BigUint64Array.of(BigInt(text.length)).buffer);
  return Uint8Array.from([...length, ...text, ...new Uint8Array(data.buffer)]);
}

Deno.test("a brain.js network gives what its own run does, with each of its activations", () => {
  for (const activation of ["sigmoid", "relu", "leaky-relu", "tanh"]) {
    const sizes = { inputSize: 3, hiddenLayers: [5], outputSize: 2 };
    const json = new brain.NeuralNetwork({ ...sizes, activation, leakyReluAlpha: 0.2 }).toJSON();
    json.layers[1] = { weights: matrix(5, 3), biases: matrix(1, 5)[0] };
    json.layers[2] = { weights: matrix(2, 5), biases: [0.1, -0.2] };
    Object.assign(json, { inputLookup: { c: 0, a: 1, b: 2 }, inputLookupLength: 3 });
    json.outputLookup = { up: 0, down: 1 };
    const stock = new brain.NeuralNetwork().fromJSON(json);
    const network = denseNetwork(json, { inputs: ["a", "b", "c"], outputs: ["down", "up"] });
    for (const [a, b, c] of matrix(30, 3, 2)) {
      const { down, up } = stock.run({ a, b, c });
      network([a, b, c]).forEach((y, k) => assertNear(y, [down, up][k], 2e-6, activation));
    }
    assert.throws(() => denseNetwork(json), /which neuron is which/);
    assert.throws(() => denseNetwork(json, { inputs: ["a", "b", "d"] }), /and not a, b, d/);
  }
});

Deno.test("a state_dict runs with the activations that are given, and none is guessed", () => {
  const saved = stateDict(3, 6, 5, 4), x = [0.3, -2, 1];
  const affine = (k, x) =>
    saved[`net.${k}.weight`].map((row, n) =>
      row.reduce((sum, w, j) => sum + w * x[j], saved[`net.${k}.bias`][n])
    );
  const hidden = affine(2, affine(0, x).map(Math.tanh)).map((y) => y < 0 ? y / 4 : y);
  const powers = affine(4, hidden).map(Math.exp), sum = powers.reduce((a, b) => a + b);
  denseNetwork(JSON.stringify(saved), {
    activation: ["Tanh", "LeakyReLU:0.25"],
    output: "softmax",
  })(x)
    .forEach((y, k) => assertNear(y, powers[k] / sum, 3e-7));
  assert.deepEqual(denseNetwork({ weight: [[1, 2], [3, 4]] })([1, -1]), [-1, -1]);

  for (
    const [more, options, message] of [
      [{}, {}, /does not say what its activation is/],
      [{ activation: "relu" }, { activation: "tanh" }, /saved with the activation relu/],
      [{}, { activation: ["relu"] }, /2 hidden layers, and 1 activations/],
      [{}, { activation: "softmax" }, /softmax is unknown/],
      [{}, { activations: "relu" }, /no option activations/],
      [{}, { activation: "relu", inputs: 2 }, /expected 2 numbers, found 3/],
      [{}, { activation: "relu", outputs: 2 }, /4 outputs; it needs 2/],
      [{ "norm.running_mean": [0] }, { activation: "relu" }, /fold any normalisation/],
    ]
  ) assert.throws(() => denseNetwork({ ...saved, ...more }, options), message);
  assert.throws(() => denseNetwork(new URL("file:///a.json")), /give it a file parameter/);
});

Deno.test("safetensors are read in each type of float, or refused with the reason", () => {
  const values = [1.5, -2, 0.25, 8],
    header = (dtype, bytes, shape = [2, 2]) => (
      { "fc.weight": { dtype, shape, data_offsets: [0, 4 * bytes] } }
    );
  const upperHalves = Uint16Array.from(
    new Uint32Array(Float32Array.from(values).buffer),
    (x) => x >>> 16,
  );
  const forms = {
    F64: Float64Array.from(values),
    F32: Float32Array.from(values),
    F16: Float16Array.from(values),
    BF16: upperHalves,
  };
  for (const [dtype, data] of Object.entries(forms)) {
    const file = safetensors(header(dtype, data.BYTES_PER_ELEMENT), data);
    assert.deepEqual(denseNetwork(file)([1, 10]), [-18.5, 80.25], dtype);
    for (let end = 9; end < file.length; end++) {
      assert.throws(() => denseNetwork(file.subarray(0, end)), /cut off/);
    }
  }
  const refuses = (message, ...file) =>
    assert.throws(() => denseNetwork(safetensors(...file)), message);
  refuses(/type I8; save it as float32/, header("I8", 1), forms.F32);
  refuses(/does not fit its bytes/, header("F32", 4, [1e9, 2]), forms.F32);
  refuses(/fc.weight holds NaN/, header("F32", 4), Float32Array.of(1, NaN, 0, 0));
});

Deno.test("neno6 takes a 6-512-512-4 network without the long proof, and decides as it does", () => {
  const weights = JSON.stringify(stateDict(6, 512, 512, 4));
  assert.ok(proveFlatTable(parseLayers(weights, 6)).radii.every((radius) => radius < 0));
  const network = denseNetwork(weights, { activation: "relu" }), dropped = new Uint8Array(1);
  const scheme = neno6.create({ weights }, { dx: 1 });
  for (const f of [...matrix(10, 6), new Array(6).fill(0.5)]) {
    scheme.dropped(Float64Array.from(f), 1, dropped);
    assert.equal(dropped[0], network(f).reduce((bits, y, k) => bits | +(y > 0) << k, 0));
  }
});
