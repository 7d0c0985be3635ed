import assert from "node:assert/strict";
import type { Layer } from "../../../schemes/network/layers.ts";
import { expectedMerit } from "../neno6_inv/expected_merit.ts";
import { crossEntropy, type Objective, type Sample, trainEpoch } from "./epoch.ts";
import { evolve } from "./evolution_strategy.ts";
import { Learner, randomLayers } from "./learner.ts";
import { Random } from "./random.ts";

const random = new Random(1), layers = randomLayers([6, 7, 5, 4], random);
const sample = {
  input: new Float32Array(6).map(() => random.normal()),
  dropped: 0b0110,
  merits: new Float32Array(16).map(() => random.uniform() ** 4),
};

/** Each neuron's weights, then its bias. */
const parametersOf = (network: readonly Layer[]) =>
  network.flatMap(({ weights, biases }) => weights.flatMap((row, k) => [...row, biases[k]]));

/** A forward pass in 64 bits that owes nothing to brain.js. */
function logitsOf(parameters: number[]): Float64Array {
  let at = 0, x = [...sample.input];
  layers.forEach(({ biases }, depth) => {
    const input = depth > 0 ? x.map((value) => Math.max(0, value)) : x;
    x = biases.map(() => [...input, 1].reduce((sum, value) => sum + value * parameters[at++], 0));
  });
  return Float64Array.from(x);
}

function checkGradient<S extends Sample>(one: S, objective: Objective<S>, lossScale: number) {
  const learner = new Learner(layers), parameters = parametersOf(learner.layers), h = 1e-6;
  trainEpoch(learner, [one], objective, { rate: 0, batchSize: 1 }, random);
  const loss = (k: number, change: number) =>
    objective(one, logitsOf(parameters.with(k, parameters[k] + change)), new Float32Array(4));
  // After one step, Adam's mean is a tenth of the way down.
  const found = learner.state.mean.map((mean) => -10 * mean);
  assert.ok(found.some((slope) => Math.abs(slope) > 0.05));
  found.forEach((slope, k) => {
    const expected = lossScale * (loss(k, h) - loss(k, -h)) / (2 * h);
    assert.ok(Math.abs(slope - expected) < 1e-5, `parameter ${k}: ${slope}, not ${expected}`);
  });
}

Deno.test("the gradient is that of the cross-entropy", () =>
  checkGradient(sample, crossEntropy, 4));

Deno.test("the gradient is that of the expected merit", () =>
  checkGradient(sample, expectedMerit, 1));

Deno.test("evolution descends a cost made of steps", () => {
  const learner = new Learner(layers);
  const cost = (network: readonly Layer[]) =>
    parametersOf(network).reduce((sum, w) => sum + Math.abs(Math.round(10 * w)), 0);
  const settings = { steps: 60, pairsPerStep: 20, spread: 0.1, rate: 0.03, clip: 100 };
  evolve(learner, () => cost, settings, random);
  assert.ok(cost(learner.layers) < cost(layers) / 3);
});
