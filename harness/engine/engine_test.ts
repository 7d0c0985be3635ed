import assert from "node:assert/strict";
import { join } from "node:path";
import { checkCompiles } from "../conform/compile_check.ts";
import { choose } from "../registry/choice.ts";
import { PluginRegistry } from "../registry/registry.ts";
import { toolchains } from "../testing/compilers.ts";
import { runOne } from "../testing/runs.ts";
import { finished, needing, ROOT, schemeSource, SLOW, Workbench } from "../testing/workbench.ts";
import { loadCopies } from "./plugin_copies.ts";

const native = needing(toolchains().length > 0);

async function registryWith(...files) {
  const registry = new PluginRegistry();
  for (const file of files) await registry.load(file);
  await loadCopies(registry.files);
  return registry;
}

/** The same plugins as values, which no engine can trace. */
function asValues(registry) {
  const plain = new PluginRegistry();
  for (const kind of ["scheme", "equation", "flux", "case"]) {
    for (const plugin of registry.added(kind)) plain.add(plugin);
  }
  return plain;
}

const AUTHORS = ["eno3", "muscl", "thinc", "weno9", "weno_thinc_bvd", "weno_zplus", "mhd"]
  .map((name) => join(ROOT, `fixtures/plugins/${name}.ts`));

Deno.test("every built-in scheme, and plugins in their authors' styles, compile", async () => {
  const registry = await registryWith(...AUTHORS);
  for (const plugin of [...registry.list("scheme"), ...registry.added("equation")]) {
    const { values } = plugin.kind === "scheme" &&
      await choose(registry, "scheme", plugin.name, ".");
    assert.equal(checkCompiles(registry, plugin, values)[0].detail, "yes", plugin.name);
  }
});

Deno.test("compiled plugins give the bits that they give as they are", native, async () => {
  const registry = await registryWith(...AUTHORS);
  const run = (engine, registry) =>
    runOne("eno3", "brio-wu", { n: [61], engine, positivity: true }, registry);
  const { state } = await run("js", asValues(registry));
  for (const engine of ["js", "native"]) {
    const compiled = await run(engine, registry);
    assert.deepEqual([compiled.record.engine, compiled.notices], [engine, []]);
    assert.deepEqual(compiled.state, state);
  }
});

const ROOM = `import { defineCase } from "shockbench";
export default defineCase({
  name: "room", equation: "euler", domain: [[0, 37], [0, 41]], n: [37, 41], tEnd: 0.4,
  boundaries: { left: (_x, y) => y < 20 ? [1, 9, 0, 1] : "wall", bottom: "wall" },
  obstacles: [[[11, 14], [2, 7]]], positivity: true,
  source: ([rho, _u, v], x, _y, t) => [0, 0, -rho * x * t, -rho * v * x * t],
  initial: (x, y) => [1 + x / 50, 0, 0, Math.hypot(x - 20, y - 30) < 3 ? 1e3 : 1e-3],
});`;

Deno.test(
  "on an odd grid with every kind of side, each compiler and width gives JavaScript's bits",
  SLOW,
  async () => {
    using bench = new Workbench();
    const command = `golden --plugin ${bench.write("room.ts", ROOM)} --fixtures g --tolerance 0`;
    await bench.run(`${command} --scheme neno6-inv --case room --engine js --update`);
    // Clang at its widest, and GCC at every width.
    for (const { name } of toolchains().filter(({ name }) => !name.startsWith("clang "))) {
      bench.env.CC = name;
      const { stdout, stderr } = await bench.run(`${command} --engine native`);
      assert.deepEqual([stdout.trim(), /faster|not compiled/.test(stderr)], [
        "Goldens: 1 match.",
        false,
      ], name);
    }
  },
);

Deno.test("what cannot be traced runs as it is, and its line is named", native, async () => {
  using bench = new Workbench();
  const body = "\nreturn f[i] + Number(String(f[i + 1] - f[i - 1])) / 4;";
  const registry = await registryWith(bench.write("text.ts", schemeSource("text", body)));
  const [{ detail }] = checkCompiles(registry, registry.get("scheme", "text"), {});
  assert.match(detail, /^no, .*it calls String \(.*text\.ts:5\)$/);
  const run = (engine, registry) => runOne("text", "sod", { n: [33], engine }, registry);
  const { record, state, notices } = await run("native", registry);
  assert.deepEqual([record.engine, state], ["native", (await run("js", asValues(registry))).state]);
  assert.match(notices.join(), /^The scheme text is not compiled.*text\.ts:5/);
});

Deno.test(
  "a loop that outlasts its compiled form is finished as it is written",
  native,
  async () => {
    using bench = new Workbench();
    const body = `let slope = 1e30 * (f[i + 1] - f[i - 1]), halvings = 0;
    while (Math.abs(slope) > 1e-3) slope /= 2, halvings++;
    return f[i] + slope * halvings / 100;`;
    const registry = await registryWith(bench.write("halving.ts", schemeSource("halving", body)));
    const run = (engine, registry) => runOne("halving", "multiwave", { n: [30], engine }, registry);
    const { state } = await run("js", asValues(registry));
    assert.ok(state.every(Number.isFinite));
    for (const engine of ["js", "native"]) {
      assert.deepEqual(
        (await run(engine, registry)).state,
        state,
      );
    }
  },
);

Deno.test("a scheme that reads the spacing gets each grid's own", async () => {
  using bench = new Workbench();
  const source = schemeSource("spaced", "return f[i] + grid.dx * (f[i + 1] - f[i]);")
    .replace("create: ()", "create: (_, grid)");
  const registry = await registryWith(bench.write("spaced.ts", source));
  for (const n of [[20, 10], [10, 40]]) {
    const run = (registry) => runOne("spaced", "sine-2d", { n: [n], tEnd: 0.1 }, registry);
    assert.deepEqual((await run(registry)).state, (await run(asValues(registry))).state);
  }
});

/** Long enough for `auto` to want native code, by its count of steps; it blows up in a few. */
const LONG = "solve --scheme linear6-opt --case strong-shock --t-end 100 --json";

Deno.test(
  "with a missing or broken compiler, auto says so once and native is an error",
  SLOW,
  async () => {
    using bench = new Workbench();
    bench.env.XDG_CACHE_HOME = bench.path("cache");
    const halfWorking = bench.write(
      "cc",
      '#!/bin/sh\ncase "$*" in *-shared*) exit 1;; esac\ncc "$@"',
    );
    Deno.chmodSync(halfWorking, 0o755);
    for (
      const [compiler, cause] of [
        [bench.path("none"), /there is no C compiler/],
        ["false", /does not work as a C compiler/],
        [halfWorking, /cc failed/],
      ]
    ) {
      bench.env.CC = compiler;
      const { stdout, stderr } = finished(await bench.start(LONG).output());
      assert.equal(JSON.parse(stdout).runs[0].engine, "js");
      assert.equal(stderr.match(/Native code would be several times faster, but .*/g).length, 1);
      assert.match(stderr, cause);
      assert.match((await bench.run("solve --case sod --engine native", 2)).stderr, cause);
    }
    bench.env.CC = "cc -ffast-math";
    const { stdout, stderr } = await bench.run(
      "solve --scheme weno5-js --case sod --engine native --json",
    );
    assert.deepEqual([JSON.parse(stdout).runs[0].engine, JSON.parse(stdout).runs[0].golden], [
      "js",
      "match",
    ]);
    assert.match(stderr, /gives wrong results/);
  },
);

Deno.test("auto is native only for long runs, and only with permission", native, async () => {
  using bench = new Workbench();
  const engineOf = ({ stdout }) => JSON.parse(stdout).runs[0].engine;
  assert.equal(engineOf(await bench.run("solve --scheme upwind1 --case sod --json")), "js");
  assert.equal(engineOf(finished(await bench.start(LONG).output())), "native");
  const main = ["--config", join(ROOT, "deno.json"), join(ROOT, "harness/cli/main.ts")];
  const readOnly = finished(
    await bench.deno(["run", "--allow-read", "--allow-env=INIT_CWD", ...main, ...LONG.split(" ")])
      .output(),
  );
  assert.equal(engineOf(readOnly), "js");
  assert.match(readOnly.stderr, /but it needs --allow-run --allow-ffi --allow-write/);
});
