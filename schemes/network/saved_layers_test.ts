import assert from "node:assert/strict";
import brain from "brain.js";
import { parseLayers } from "./layers.ts";

const matrix = (rows, columns) =>
  Array.from(
    { length: rows },
    (_, i) =>
      Array.from({ length: columns }, (_, j) => Math.fround(Math.sin(7 * i + j * j + rows))),
  );
const read = (network) => parseLayers(JSON.stringify(network), 6);
const stateDict = (names, sizes) =>
  Object.fromEntries(
    names.flatMap((name, k) => [
      [`${name}.weight`, matrix(sizes[k + 1], sizes[k])],
      [`${name}.bias`, new Array(sizes[k + 1]).fill(k)],
    ]).sort(([a], [b]) => a < b ? -1 : 1),
  );

Deno.test("a stock brain.js classifier decides as its own run does, lookups included", () => {
  const json = new brain.NeuralNetwork({
    inputSize: 6,
    hiddenLayers: [],
    outputSize: 4,
    activation: "relu",
  }).toJSON();
  json.layers[1] = { weights: matrix(4, 6), biases: [0.1, 0.2, 0.3, 0.4] };
  json.inputLookup = { f5: 0, f0: 1, f1: 2, f2: 3, f4: 4, f3: 5 };
  json.inputLookupLength = 6;
  json.outputLookup = { s2: 0, s0: 1, s3: 2, s1: 3 };
  const stock = new brain.NeuralNetwork().fromJSON(json), [{ weights, biases }] = read(json);
  for (const f of matrix(100, 6)) {
    const output = stock.run(Object.fromEntries(f.map((value, k) => [`f${k}`, value])));
    weights.forEach((row, k) =>
      assert.equal(row.reduce((sum, w, j) => sum + w * f[j], biases[k]) > 0, output[`s${k}`] > 0.5)
    );
  }
  assert.throws(() => read({ ...json, outputLookup: { a: 0, b: 1, c: 2, d: 3 } }), /which neuron/);
  assert.throws(() => read({ ...json, mean: [1] }), /holds mean/);
});

Deno.test("a state_dict with sorted keys keeps its order, and one in doubt is refused", () => {
  for (const names of [["net.8", "net.10", "net.12"], ["input", "hidden", "end"]]) {
    assert.deepEqual(read(stateDict(names, [6, 5, 5, 4])).map(({ biases }) => biases[0]), [
      0,
      1,
      2,
    ]);
  }
  assert.throws(() => read(stateDict(["a", "b", "c"], [6, 6, 6, 4])), /no single order/);
  const plain = stateDict(["fc1"], [6, 4]);
  assert.throws(() => read({ ...plain, "bn.running_mean": [0] }), /holds bn.running_mean/);
  assert.throws(() => read({ ...plain, "norm.weight": [1] }), /norm is not a linear layer/);
  assert.throws(() => read({ state_dict: plain }), /checkpoint/);
});
