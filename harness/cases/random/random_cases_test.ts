import assert from "node:assert/strict";
import { sha256 } from "../../io/files.ts";
import { sampleExact } from "../../measures/errors.ts";
import { assertNear, runOne } from "../../testing/runs.ts";
import { resolveCase } from "../resolve_case.ts";
import { hopfLax, staircaseIntegral } from "../shared/hopf_lax.ts";
import { wrap } from "../shared/periodic.ts";
import { MAX_SEED } from "./draws.ts";
import randomBurgers from "./random_burgers.ts";
import randomExtreme from "./random_extreme.ts";
import randomTube from "./random_tube.ts";
import randomWaves from "./random_waves.ts";
import { stepsOnSine } from "./steps_on_sine.ts";

const problems = (plugin, count) =>
  Array.from({ length: count }, (_, seed) => resolveCase(plugin, { seed }));

// People publish seeds. If this fails, undo the change: a new generator needs a new case.
Deno.test("a seed's problem never changes", () => {
  const digest = (plugin) =>
    sha256(JSON.stringify(
      [...problems(plugin, 500), resolveCase(plugin, { seed: MAX_SEED })].map((one) => [
        [one.equation, one.domain, one.n, one.tEnd, one.boundaries, one.cfl, one.positivity],
        // Rounded, since the last bit of a sine may depend on the machine.
        Array.from({ length: 16 }, (_, k) => one.initial((k + 0.5) / 16, 0).map(Math.fround)),
      ]),
    )).slice(0, 16);
  assert.deepEqual(
    [randomTube, randomExtreme, randomWaves, randomBurgers].map(digest),
    ["8ce1043c12823c48", "ebf8013ab27dd0f6", "3b4eacc9549e2e47", "fdf2cab9f0e7e48d"],
  );
});

Deno.test("a tube's fastest wave gets four fifths of the way to an end, and no farther", () => {
  for (const plugin of [randomTube, randomExtreme]) {
    for (const { name, initial, exactState, tEnd } of problems(plugin, 1000)) {
      const untouched = (x) => `${exactState(x, 0, tEnd)}` === `${initial(x, 0)}`;
      assert.ok([0, 0.097, 0.903, 1].every(untouched), name);
      assert.ok(![0.103, 0.897].every(untouched), name);
      assert.ok(exactState(0.5, 0, tEnd)[0] > 0, name);
    }
  }
});

Deno.test("random-tube spans its decades, and neighbouring seeds are unrelated", () => {
  const states = problems(randomTube, 2000).map(({ initial }) => initial(0, 0));
  const uniforms = [
    states.map(([rho]) => Math.log10(rho)),
    states.map(([, , p]) => Math.log10(p) / 2),
    states.map(([rho, u, p]) => u / Math.sqrt(1.4 * p / rho)),
  ];
  const correlation = (a, b, lag) => 3 * a.reduce((sum, x, k) => sum + x * b.at(k - lag), 0) / 2000;
  for (const a of uniforms) {
    a.toSorted((x, y) => x - y).forEach((x, k) => assertNear(x, k / 1000 - 1, 0.08));
    for (const b of uniforms) assertNear(correlation(a, b, a === b ? 1 : 0), 0, 0.08);
  }
});

Deno.test("the periodic exact solutions keep their area", () => {
  for (const plugin of [randomWaves, randomBurgers]) {
    for (const { exact, domain, tEnd, name } of problems(plugin, 4)) {
      const [before, after] = [0, 0.77 * tEnd].map((time) =>
        sampleExact(exact, { n: [1000], domain }, time).reduce((a, b) => a + b) / 1000
      );
      assertNear(after, before, 3e-3, name);
    }
  }
});

Deno.test("the solution from steps on a sine is the one that a search for the least action finds", () => {
  const edges = [0.1, 0.45, 0.8], levels = [1.2, -0.7, 0.3], k = 6 * Math.PI;
  const steps = (x) => staircaseIntegral(edges, [...levels, levels[0]], x);
  for (const height of [0, 0.02, 0.5]) {
    const { initial, exact } = stepsOnSine({ edges, levels, height, waves: 3, phase: 1 });
    const integral = (x) =>
      steps(wrap(x, 0, 1)) + steps(1) * Math.floor(x) - height / k * Math.cos(k * x + 1);
    const data = { value: initial, integral, range: [-1.2, 1.7], jumps: edges, period: 1 };
    for (const t of [1e-3, 0.05, 0.12, 0.3, 2, 50]) {
      for (let x = 0.003; x < 1; x += 0.0137) assertNear(exact(x, t), hopfLax(data, x, t), 1e-11);
    }
  }
});

Deno.test("a robust scheme converges to the exact solutions", async () => {
  for (const { name } of [randomTube, randomExtreme, randomWaves, randomBurgers]) {
    for (const seed of [2, 3, 4]) {
      const [coarse, fine] = await Promise.all(
        [60, 240].map(async (n) =>
          (await runOne("weno3-js", `${name}:seed=${seed}`, { n: [n] })).record.errors.l1
        ),
      );
      assert.ok(fine < 0.65 * coarse, `${name}, seed ${seed}: ${coarse}, ${fine}`);
    }
  }
});
