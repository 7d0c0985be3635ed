import assert from "node:assert/strict";
import { ACTIVATIONS } from "./activations.ts";
import { createDense, FEATURE_STRIDE } from "./dense.ts";
import { denseFunction } from "./dense_function.ts";
import { parseLayers } from "./layers.ts";

/** By Simpson's rule. */
function normalBelow(x) {
  const steps = 400, h = Math.max(-9, Math.min(9, x)) / steps;
  let sum = 0;
  for (let k = 0; k <= steps; k++) {
    sum += (k % steps ? 2 + 2 * (k % 2) : 1) * Math.exp(-((k * h) ** 2) / 2);
  }
  return 0.5 + sum * h / 3 / Math.sqrt(2 * Math.PI);
}

const FORMULAS = {
  identity: (x) => x,
  relu: (x) => Math.max(0, x),
  "leaky-relu": (x) => x < 0 ? 0.01 * x : x,
  sigmoid: (x) => 1 / (1 + Math.exp(-x)),
  tanh: Math.tanh,
  elu: (x) => x < 0 ? Math.expm1(x) : x,
  silu: (x) => x / (1 + Math.exp(-x)),
  gelu: (x) => x * normalBelow(x),
  "gelu-tanh": (x) => x / 2 * (1 + Math.tanh(Math.sqrt(2 / Math.PI) * (x + 0.044715 * x ** 3))),
  softplus: (x) => Math.max(0, x) + Math.log1p(Math.exp(-Math.abs(x))),
};

Deno.test("each activation is its formula to 32-bit round-off, and passes NaN on", () => {
  for (const [name, activation] of Object.entries(ACTIVATIONS)) {
    const network = denseFunction([{ weights: [[1]], biases: [0], activation }]);
    const activate = (x) => network([x])[0];
    for (let k = -1500; k < 1500; k++) {
      const x = Math.fround((k & 1 ? -1 : 1) * 1.01 ** k), exact = FORMULAS[name](x);
      const scale = name.startsWith("gelu") ? Math.abs(x) : Math.abs(exact);
      assert.ok(Math.abs(activate(x) - exact) <= 4e-7 * scale + 1e-35, `${name}(${x})`);
    }
    assert.ok(Number.isNaN(activate(NaN)), name);
  }
});

Deno.test("the plain function decides as the WebAssembly kernel does", () => {
  const text = Deno.readTextFileSync(new URL("../../weights/neno6.json", import.meta.url));
  const layers = parseLayers(text, 6), network = denseFunction(layers), dense = createDense(layers);
  const seen = new Set();
  for (let s = 0; s < 2000; s++) {
    const inputs = Array.from({ length: 6 }, (_, k) => Math.sin(s + k * k * (s % 17) / 30));
    inputs.forEach((x, k) => dense.inputs[k * FEATURE_STRIDE] = x);
    dense.decide(1);
    const decision = network(inputs).reduce((bits, y, k) => bits | +(y > 0) << k, 0);
    assert.equal(decision, dense.decisions[0]);
    seen.add(decision);
  }
  assert.ok(seen.size > 3);
  assert.throws(() => network([1, 2]), /a list of 6 inputs, and was given 2/);
});
