import assert from "node:assert/strict";
import { KINDS } from "../registry/plugin.ts";
import { PluginRegistry } from "../registry/registry.ts";
import { conform } from "./conform.ts";

const builtIns = new PluginRegistry();

/** The checks that a built-in plugin fails once `change` has been made to it. */
async function failures(kind, name, change) {
  const registry = new PluginRegistry(), original = builtIns.get(kind, name);
  registry.add({ ...original, name: "changed", ...change(original) });
  return (await conform(registry, kind, "changed", ".")).filter(({ status }) => status === "fail")
    .map(({ check }) => check);
}

const wrapping = (wrap) => (original) => ({
  create: (...given) => wrap(original.create(...given)),
});

for (const kind of KINDS) {
  Deno.test(`every built-in ${kind} conforms`, async () => {
    for (const { name } of builtIns.list(kind)) {
      const findings = await conform(builtIns, kind, name, ".");
      assert.deepEqual(findings.filter(({ status }) => status === "fail"), [], name);
    }
  });
}

Deno.test("the suite finds each fault of a scheme", async () => {
  let calls = 0;
  const faults = [
    ["preserves constants", wrapping((kernel) => (f, i) => kernel(f, i) + 1e-20)],
    [
      "stays inside its stencil",
      wrapping((kernel) => (f, i) => f[i + 3] > 1e300 ? 0 : kernel(f, i)),
    ],
    ["stays inside its stencil", wrapping((kernel) => (f, i) => f[i - 2] = kernel(f, i))],
    ["keeps no state", wrapping((kernel) => (f, i) => kernel(f, i) * (1 + calls++ % 7 * 1e-15))],
    ["reaches its order", () => ({ order: 6 })],
    ["reaches its order", wrapping((kernel) => (f, i) => kernel(f, i) + 1e-6 * (f[i + 1] - f[i]))],
    [
      "is finite from 1e-30 to 1e30",
      wrapping((kernel) => (f, i) => kernel(f, i) + 0 * (f[i + 1] - f[i]) ** 12),
    ],
    ["reports selections as declared", () => ({ candidates: [[0, 2]] })],
  ];
  for (const [check, change] of faults) {
    assert.deepEqual(await failures("scheme", "weno5-z", change), [check]);
  }
  assert.equal((await failures("scheme", "weno5-z", wrapping(() => () => NaN))).length, 3);
});

Deno.test("the suite describes a scheme without failing it", async () => {
  const notes = async (name) =>
    (await conform(builtIns, "scheme", name, ".")).filter(({ status }) => status === "note").map((
      { detail },
    ) => detail.split(/\W/)[0]);
  assert.deepEqual(await notes("teno6-opt"), ["no", "yes", "yes", "yes"]);
  assert.deepEqual(await notes("linear6-opt"), ["overshoots", "yes", "yes", "yes"]);
  assert.deepEqual((await notes("weno5-js")).slice(1), ["yes", "no", "yes"]);
});

Deno.test("the suite finds each fault of an equation", async () => {
  const after = (method, spoil) => (original) => ({
    dimensions: [1],
    ...wrapping((model) => ({
      ...model,
      [method]: (...given) => spoil(...given, model[method](...given)),
    }))(original),
  });
  const identity = (_q, faces, _axis, left, right) => {
    for (let k = 0; k < 9 * faces; k++) left[k] = right[k] = +(k % 9 % 4 === 0);
  };
  const faults = [
    [
      "the eigenvectors invert each other",
      after(
        "eigenvectors",
        (_q, _faces, _axis, left) => left.forEach((value, k) => left[k] = 2 * value),
      ),
    ],
    ["the eigenvectors diagonalise the flux Jacobian", after("eigenvectors", identity)],
    [
      "the wave speed bounds the eigenvalues",
      after("waveSpeed", (_q, _count, _axis, out) => out[0] *= 0.99),
    ],
    [
      "the wave speed bounds the eigenvalues",
      after("waveSpeed", (_q, _count, _axis, out) => out[0] = NaN),
    ],
    [
      "conversions invert each other",
      after("toPrimitive", (_q, _count, out) => out[2][5] *= 1.001),
    ],
    ["a wall mirrors the flux", after("wallSigns", () => [1, 1, 1])],
  ];
  for (const [check, change] of faults) {
    assert.deepEqual(await failures("equation", "euler", change), [`1D: ${check}`]);
  }
});

Deno.test("the suite finds each fault of an integrator", async () => {
  const frozenTime = wrapping((step) => (u, t, dt, rhs) =>
    step(u, t, dt, (v, _time, out) => rhs(v, t, out))
  );
  const remembering = wrapping((step) => {
    let steps = 0;
    return (u, ...rest) => (step(u, ...rest), u[0] *= 1 + (steps++ === 2) * 1e-14);
  });
  assert.deepEqual(await failures("integrator", "rk4", frozenTime), ["reaches its order"]);
  assert.deepEqual(await failures("integrator", "ssp-rk3", () => ({ order: 4 })), [
    "reaches its order",
  ]);
  assert.deepEqual(await failures("integrator", "rk4", remembering), ["keeps no state"]);
});

Deno.test("the suite finds a diffusivity that is too small, and a viscous flux of the wrong sign", async () => {
  const faults = {
    "1D: the diffusivity bounds the viscous flux": () => ({
      diffusivity: ([rho]) => 4e-3 / 3 / rho,
    }),
    "1D: the viscous flux diffuses": ({ flux }) => ({
      flux: (...given) => flux(...given).map((g) => -g),
    }),
  };
  for (const [check, spoil] of Object.entries(faults)) {
    const spoilt = wrapping((model) => ({
      ...model,
      viscous: { ...model.viscous, ...spoil(model.viscous) },
    }));
    const found = await failures(
      "equation",
      "navier-stokes",
      (own) => ({ dimensions: [1], ...spoilt(own) }),
    );
    assert.deepEqual(found, [check]);
  }
});
