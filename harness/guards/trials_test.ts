import assert from "node:assert/strict";
import { conform } from "../conform/conform.ts";
import { PluginRegistry } from "../registry/registry.ts";
import { planStudy } from "../planning/plan_study.ts";
import { integratorWarning } from "../planning/try_plugins.ts";

const builtIns = new PluginRegistry();

/** Plans a study with a copy of a built-in plugin, to which `change` has been made. */
function planWith(kind, name, change, registry = new PluginRegistry()) {
  const original = builtIns.get(kind, name);
  registry.add({ ...original, name: "mine", ...change(original) });
  const options = { schemes: ["upwind1"], cases: ["sod"] };
  if (kind !== "equation") return planStudy(registry, { ...options, [`${kind}s`]: ["mine"] }, ".");
  registry.add({ ...builtIns.get("case", "sod"), name: "tube", equation: "mine" });
  return planStudy(registry, { ...options, cases: ["tube"] }, ".");
}

const wrapping = (wrap) => (original) => ({
  create: (...given) => wrap(original.create(...given)),
});
const planKernel = (create) => planWith("scheme", "weno3-js", () => ({ create }));

Deno.test("no sound plugin is refused", async () => {
  for (const kind of ["scheme", "integrator"]) {
    for (const { name } of builtIns.list(kind)) await planWith(kind, name, () => ({}));
  }
  await planWith("equation", "euler", () => ({}));
  const scratch = new Float64Array(1);
  await planKernel(() => (f, i) => (scratch[0] = f[i + 1] - f[i], f[i] + scratch[0] / 2));
  await planKernel((p) => (f, i) => f[i] * (p.gain ?? 1));
  await planKernel((p) => {
    const { epsilon } = structuredClone(p);
    return (f, i) => f[i] + epsilon;
  });
  const [plan] = await planKernel(() => (f, i) => f[i] > 0 ? f[i] : assert.fail("not positive"));
  assert.equal(plan.scheme.name, "mine");
});

Deno.test("a kernel's mistake is refused with its cause", async () => {
  let last = 0;
  const mistakes = [
    [() => (f, i) => f[i] += (f[i + 1] - f[i]) / 50, /writes to its input/],
    [() => (f, i) => f[i] < 0 ? f[i] = 0 : f[i], /writes to its input/],
    [() => (f, i) => f[i] + (last = (last + f[i + 1] - f[i]) / 50), /keeps state/],
    [() => (f, i) => f[i + 2], /reads f\[i \+ 2\]/],
    [() => (f, i) => f[i + 2] > 0 ? f[i] : f[i + 1], /reads f\[i \+ 2\]/],
    [(p) => (f, i) => f[i] + p.eps, /parameter eps,/],
    [(p) => (f, i) => f[i] > p.epsilom ? f[i] : f[i + 1], /epsilom.*Did you mean epsilon/],
  ];
  for (const [create, cause] of mistakes) await assert.rejects(planKernel(create), cause);
});

Deno.test("so is an equation's, and an integrator's", async () => {
  let calls = 0;
  const spoiling = (spoil) =>
    wrapping((model) => ({ ...model, flux: (...all) => (model.flux(...all), spoil(...all)) }));
  await assert.rejects(
    planWith("equation", "euler", spoiling((q) => q[0][0] *= 2)),
    /flux writes to its input/,
  );
  await assert.rejects(
    planWith("equation", "euler", spoiling((_q, _n, _axis, out) => out[0][0] += calls++)),
    /flux keeps state/,
  );
  await assert.rejects(
    planWith("equation", "euler", ({ create }) => ({
      create: (p, grid) => create({ gamma: p.gama }, grid),
    })),
    /parameter gama/,
  );
});

Deno.test("an integrator that keeps state is planned, with a warning", async () => {
  const warningOf = async (change) => {
    const registry = new PluginRegistry(),
      [plan] = await planWith("integrator", "rk4", change, registry);
    return integratorWarning(registry, plan.integrator);
  };
  assert.equal(await warningOf(() => ({})), undefined);
  const remembering = wrapping((step) => {
    let steps = 0;
    return (u, ...rest) => (step(u, ...rest), u[0] += 1e-9 * steps++);
  });
  assert.match(await warningOf(remembering), /keeps state/);
});

Deno.test("a boundary is tried only beyond its own side, and an exact solution inside", async () => {
  const planSides = (boundaries) =>
    planWith("case", "riemann-4", () => ({ boundaries, exact: (x, y) => 1 / Math.hypot(x, y) }));
  const where = (holds) => (x, y) => [holds(x, y) ? 1 : NaN, 0, 0, 1];
  const right = where((x, y) => x > 1 && y > 0 && y < 1);
  await planSides({ right, bottom: where((x, y) => y < 0 && x > 0 && x < 1) });
  await assert.rejects(planSides({ left: right }), /a boundary's state is \[NaN/);
});

Deno.test("conform judges an equation alike in any units", async () => {
  for (const [density, speed] of [[1, 1], [1, 1e-12], [1, 340], [1e-24, 1e6], [1e9, 1e-6]]) {
    const failures = async (spoil) => {
      const registry = new PluginRegistry(), euler = builtIns.get("equation", "euler");
      const change = wrapping((model) => ({ ...model, ...spoil(model) }));
      registry.add({ ...euler, name: "mine", dimensions: [1], ...change(euler) });
      registry.add({
        ...builtIns.get("case", "sod"),
        name: "tube",
        equation: "mine",
        initial: (x) => [density * (1 + x), 0, density * speed ** 2 * (2 - x)],
      });
      const findings = await conform(registry, "equation", "mine", ".");
      return findings.filter(({ status }) => status === "fail").map(({ check }) => check);
    };
    const after = (method, spoil) =>
      failures((model) => ({ [method]: (...all) => (model[method](...all), spoil(all.at(-1))) }));
    assert.deepEqual(await failures(() => ({})), [], `${density} ${speed}`);
    assert.deepEqual(await after("waveSpeed", (out) => out[0] *= 0.99), [
      "1D: the wave speed bounds the eigenvalues",
    ]);
    assert.deepEqual(await after("toPrimitive", (out) => out[2][5] *= 1 + 1e-9), [
      "1D: conversions invert each other",
    ]);
    assert.deepEqual(await failures(() => ({ wallSigns: () => [1, -1, -1] })), [
      "1D: a wall mirrors the flux",
    ]);
  }
});
