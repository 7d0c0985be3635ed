// A problem of fewer dimensions, laid along any axes of a 3D grid, must give its own answer.
import assert from "node:assert/strict";
import { boundariesOf, SIDES } from "../cases/case.ts";
import { checkedCase } from "../registry/case_choice.ts";
import { PluginRegistry } from "../registry/registry.ts";
import { assertNear, runCase } from "../testing/runs.ts";
import { cellCount, stridesOf } from "./grid.ts";

const registry = new PluginRegistry();

/** So long that the other axes add nothing to Σ speed/dx, and the steps are the same. */
const FAR = [0, 1e20];

/** Axis d of the case becomes axis `axes[d]`. */
function laid(flat, n, axes) {
  const spread = (list, rest) => [0, 1, 2].map((d) => list[axes.indexOf(d)] ?? rest);
  const own = (list) => axes.map((d) => list[d]), isGas = flat.initial(0, 0).length > 1;
  const up = (state) =>
    isGas && Array.isArray(state)
      ? [state[0], ...spread(state.slice(1, -1), 0), state.at(-1)]
      : state;
  const lifted = (f) => (x, y, z, t) => up(f(...[...own([x, y, z]), 0].slice(0, 2), t));
  const sides = spread(boundariesOf(flat), ["periodic", "periodic"]).flat();
  return {
    domain: spread(flat.domain, FAR),
    n: spread(n, 4),
    initial: lifted(flat.initial),
    boundaries: Object.fromEntries(
      SIDES.flat().map((side, k) => [side, sides[k].call ? lifted(sides[k]) : sides[k]]),
    ),
    obstacles: flat.obstacles?.map((box) => spread(box, FAR)),
    source: flat.source &&
      (([rho, ...rest], ...at) =>
        lifted((...flatAt) => flat.source([rho, ...own(rest), rest[3]], ...flatAt))(...at)),
    ...flat.equation === "advection" && { equationParameters: { a: 1, b: 1, c: 1 } },
  };
}

const PROBLEMS = [
  ["sine-2d", [8, 9], [2, 0], { tEnd: 0.1 }],
  ["compound-wave", [40], [2], { tEnd: 0.1, integrators: ["rk4"] }],
  ["sod", [40], [1], { tEnd: 0.03, flux: "global-lf" }],
  ["strong-shock", [36], [2], { tEnd: 2e-3, positivity: true, schemes: ["linear6-opt"] }],
  ["double-mach", [16, 5], [2, 1], { tEnd: 0.02, flux: "hllc" }],
  ["forward-step", [15, 10], [1, 2], { tEnd: 0.05, flux: "roe" }],
  ["rayleigh-taylor", [4, 12], [0, 2], { tEnd: 0.05 }],
  ["viscous-shock", [40], [2], { tEnd: 0.03 }],
  ["viscous-tube", [10, 6], [2, 0], { tEnd: 0.3 }],
  ["viscous-tube", [10, 6], [1, 2], { tEnd: 0.3 }],
];

Deno.test("a 1D or 2D problem has the same answer along any axes of a 3D grid", async () => {
  let limited = 0;
  for (const [name, n, axes, options] of PROBLEMS) {
    const { equation, equationParameters, domain, ...flat } = checkedCase(registry, name, n);
    const { initial, boundaries, obstacles, source } = flat,
      common = { equation, equationParameters };
    const own = { ...common, domain, n, initial, boundaries, obstacles, source };
    const low = await runCase("weno3-js", own, options);
    const high = await runCase("weno3-js", { ...common, ...laid(own, n, axes) }, options);
    assert.ok(low.record.steps > 2, name);
    assert.equal(high.record.steps, low.record.steps, name);
    limited += high.record.limitedFaces;
    const counts = high.record.n, strides = stridesOf(counts);
    const variables = low.field.values.length === 1 ? [0] : [0, ...axes.map((d) => 1 + d), 4];
    const size = Math.max(...low.field.values.flatMap((values) => [...values.map(Math.abs)]));
    for (let cell = 0; cell < cellCount(counts); cell++) {
      const [i, j = 0] = axes.map((d) => Math.floor(cell / strides[d]) % counts[d]);
      variables.forEach((v, k) =>
        assertNear(
          high.field.values[v][cell],
          low.field.values[k][i + j * n[0]],
          1e-12 * size,
          name,
        )
      );
    }
  }
  assert.ok(limited > 0);
});

Deno.test("a 3D case's exact solution takes z before the time, and advection has a third speed", async () => {
  const wave = (x, y, z, t) => [Math.sin(2 * Math.PI * (x + y + z - 0.25 * t))];
  const { record } = await runCase("linear6-opt", {
    equation: "advection",
    equationParameters: { a: 0.5, b: 0.75, c: -1 },
    domain: [[0, 1], [0, 1], [0, 1]],
    n: [10, 11, 12],
    boundaries: {
      left: wave,
      right: wave,
      bottom: "periodic",
      top: "periodic",
      back: wave,
      front: wave,
    },
    initial: (x, y, z) => wave(x, y, z, 0),
    exactState: wave,
  });
  assert.ok(record.errors.linf < 2e-3, `${record.errors.linf}`);
});
