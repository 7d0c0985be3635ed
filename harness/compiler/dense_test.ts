import assert from "node:assert/strict";
import { ACTIVATIONS, decay, leakyRelu } from "../../schemes/network/activations.ts";
import { denseFunction } from "../../schemes/network/dense_function.ts";
import { toolchains } from "../testing/compilers.ts";
import { both, places } from "../testing/kernels.ts";
import { Random } from "../training/shared/random.ts";
import { Rows } from "./loop.ts";
import { compileToNative } from "./native/compile.ts";
import { callerOf, plainRoutine } from "./tracer/routines.ts";
import { trace } from "./tracer/tracer.ts";

const random = new Random(1);
const normals = (length) => Array.from({ length }, () => Math.fround(random.normal()));
const layersOf = (...sizes) =>
  sizes.slice(1).map((size, k) => ({
    weights: Array.from({ length: size }, () => normals(sizes[k])),
    biases: normals(size),
  }));

Deno.test("a dense network has the same bits in C, whatever its activations", async () => {
  const [first, last] = layersOf(3, 19, 3), identity = layersOf(3, 3)[0];
  identity.weights = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];
  identity.biases = [0, -0, 0];
  const networks = [
    layersOf(3, 33, 16, 3),
    [{ ...first, activation: ACTIVATIONS.tanh }, { ...last, activation: decay, normalised: true }],
    ...[...Object.values(ACTIVATIONS), leakyRelu(0.3)].map((activation) => [
      { ...identity, activation },
    ]),
  ].map(denseFunction);
  const special = [0, -0, 1e-40, -1e-40, 87, -87, -88, 1e30, -1e30, Infinity, -Infinity, NaN];
  const data = Float64Array.from([
    ...special.flatMap((x) => [x, -0, 0.5]),
    ...Array.from({ length: 3003 }, () => random.sign() * random.logUniform(1e-4, 200)),
  ]);
  const [, calling] = await both("export default (net) => (f) => net([f[0], f[1], f[2]])");
  const count = data.length / 3;
  const definitions = networks.map((network) => (
    { formula: trace(calling(network), 3), inputs: places(0, 3), outputs: places(1, 3) }
  ));
  const expected = networks.map((network) =>
    Array.from({ length: count }, (_, s) => network(data.subarray(3 * s, 3 * s + 3))).flat()
  );
  for (const toolchain of toolchains()) {
    compileToNative(definitions, toolchain).forEach((loop, k) => {
      const out = new Float64Array(data.length);
      loop(new Rows().size(count).use(0, data).use(1, out));
      assert.deepEqual([...out], expected[k], `network ${k} by ${toolchain.name}`);
    });
  }
});

Deno.test("values outlast the networks that a routine asks, in and around its branches", async () => {
  const networks = [layersOf(3, 5, 2), layersOf(2, 4, 3)].map(denseFunction);
  const [, make] = await both(`export default (first, second) => ([a, b, c]) => {
    const early = a * b, isWide = Math.abs(c) > 0.5;
    const side = a > 1 ? Math.sqrt(a) / (b * b + 1) / Math.sqrt(c * c + 2) : c;
    let value = side;
    if (a > 0) {
      const inner = early / (1 + c * c), [p, q] = first([a, inner, side]);
      value = p + inner;
      if (isWide && q > 0) value = second([q, b])[1] * inner - p + early;
    }
    return [value + second([value, early])[2] * (isWide ? side : b)];
  }`);
  const kernel = make(...networks);
  const routine = { ...plainRoutine(kernel, 3, 1), formula: trace(kernel, 3) };
  const [, makeThrice] = await both(
    "export default (call) => ([a, b, c]) => [call([a, b, c])[0], call([b, c, a])[0], call([c, a, b])[0]]",
  );
  const thrice = makeThrice(callerOf(routine));
  // Runs of one sign let whole vectors skip a branch.
  const count = 403;
  const data = Float64Array.from(normals(3 * count), (x, k) => k % 180 < 90 ? x : -Math.abs(x));
  const expected = Array.from({ length: count }, (_, s) => thrice(data.slice(3 * s, 3 * s + 3)));
  const definition = { formula: trace(thrice, 3), inputs: places(0, 3), outputs: places(1, 3) };
  for (const toolchain of toolchains()) {
    const out = new Float64Array(data.length), [loop] = compileToNative([definition], toolchain);
    loop(new Rows().size(count).use(0, data).use(1, out));
    assert.deepEqual([...out], expected.flat(), toolchain.name);
  }
});
