import assert from "node:assert/strict";
import { cpSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { finished, ROOT, schemeSource, SLOW, Workbench } from "../testing/workbench.ts";

const SOUND = schemeSource("mine", "return f[i];");
const ON_WORKER = '"WorkerGlobalScope" in self';
const BENCH = "bench --plugin mine.ts --scheme mine --case sod";

const creating = (body) => SOUND.replace(/create: .*/, `create: (p) => { ${body} },`);

async function benchWith(source, code, more = "") {
  using bench = new Workbench();
  bench.write("mine.ts", source);
  return await bench.run(BENCH + more, code);
}

Deno.test("a throw gives its file and line, wherever it happens", async () => {
  for (
    const [source, code, line] of [
      [`${SOUND}\nMath.minmod();`, 2, 6],
      [creating("Math.minmod();"), 2, 4],
      [schemeSource("mine", `if (${ON_WORKER}) Math.minmod(); return f[i];`), 1, 4],
      [`${SOUND}\nif (!(${ON_WORKER})) setTimeout(() => Math.minmod());`, 2, 6],
    ]
  ) {
    const { stderr } = await benchWith(source, code);
    assert.match(stderr, new RegExp(`minmod is not a function \\(at .*mine\\.ts:${line}\\)`));
  }
});

Deno.test("so do a misspelt parameter and a syntax error", async () => {
  const misspelt = creating("return (f, i) => f[i] + p.epsilom;")
    .replace("order:", "parameters: { epsilon: 0 }, order:");
  assert.match((await benchWith(misspelt, 2)).stderr, /parameter epsilom.*mine\.ts:4\)/);
  const { stderr } = await benchWith(`${SOUND}\nconst = 1;`, 2);
  assert.match(stderr, /\(at .*mine\.ts:6\)/);
  assert.doesNotMatch(stderr, /file:/);
});

Deno.test("an endless loop ends by itself, and is named", async () => {
  const sources = [
    [`${SOUND}\nwhile (true);`, 2, /load the plugin .*mine\.ts/],
    [
      creating("while (true);"),
      2,
      /scheme mine/,
    ],
    [schemeSource("mine", "while (true);"), 2, /scheme mine/],
    [schemeSource("mine", `while (${ON_WORKER}); return f[i];`), 1, /call to the scheme mine/],
  ];
  await Promise.all(sources.map(async ([source, code, name]) => {
    const { stderr } = await benchWith(source, code, " --plugin-timeout 2");
    assert.match(stderr, name);
    assert.match(stderr, /did not finish within 2 s/);
  }));
});

Deno.test("so does one that only a spectrum meets", async () => {
  using bench = new Workbench();
  const batch = "(f, count, out) => { while (count > 1000); out.fill(1); }";
  bench.write("mine.ts", creating(`return { batch: ${batch} };`));
  const { stderr } = await bench.run(
    "spectrum --plugin mine.ts --scheme mine --plugin-timeout 2",
    2,
  );
  assert.match(stderr, /scheme mine .*did not finish within 2 s/);
});

Deno.test("a step that outlasts the timeout is no endless loop", SLOW, async () => {
  const nap = "Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50)";
  const source = `${SOUND.replace(/create: .*/, "create: () => ({ batch }),")}
    function batch(f, count, out) {
      if (${ON_WORKER}) ${nap};
      for (let s = 0; s < count; s++) out[s] = f[3 * s + 1];
    }`.replace("mine", "slow");
  using bench = new Workbench();
  bench.write("slow.ts", source);
  const { stdout } = await bench.run(
    "bench --plugin slow.ts --scheme slow --case sine --n 2500 --t-end 1e-6 --plugin-timeout 2 --json",
  );
  const [{ status, steps, seconds }] = JSON.parse(stdout).runs;
  assert.deepEqual([status, steps, seconds > 2], ["ok", 1, true]);
});

Deno.test("a plugin can neither end a command nor keep it alive", async () => {
  assert.match((await benchWith(`${SOUND}\nDeno.exit(0);`, 2)).stderr, /end the .*mine\.ts:6/);
  for (const ending of ["setTimeout(() => Deno.exit())", "close()", "process.exit(0)"]) {
    const { stderr } = await benchWith(`${SOUND}\nif (!(${ON_WORKER})) ${ending};`, 2);
    assert.match(stderr, /end(ed)? the program/);
  }
  assert.match((await benchWith(`${SOUND}\nsetInterval(() => {}, 100);`, 0)).stdout, /mine/);
});

Deno.test("conform states the cause first, and checks types if it may", SLOW, async () => {
  using bench = new Workbench();
  bench.write("mine.ts", schemeSource("mine", "return f[i] + Math.minmod(0);"));
  const { stdout } = await bench.run("conform --plugin mine.ts", 1);
  assert.match(stdout.split("\n")[1], /FAIL .*minmod is not a function.*mine\.ts:4/);
  assert.match(stdout, /FAIL .*mine\.ts:4: Property 'minmod' does not exist/);

  bench.write("typed.ts", `${SOUND}\nconst half = (x) => x / 2;\nconst n: number = "1";`);
  const [{ details }] = JSON.parse((await bench.run("conform --plugin typed.ts --json", 1)).stdout)
    .types;
  assert.deepEqual(details.map((text) => /:(\d+):/.exec(text)[1]), ["7"]);
  const more = `import { formatTable } from "shockbench";\n${SOUND}\nformatTable([]);`;
  await bench.run(["conform", "--plugin", bench.write("more.ts", more)]);
  const unable = finished(
    await bench.deno([
      ...["run", "--allow-read", "--config", join(ROOT, "deno.json")],
      ...[join(ROOT, "harness/cli/main.ts"), "conform", "--plugin", "typed.ts"],
    ]).output(),
  );
  assert.equal(unable.code, 0);
  assert.match(unable.stdout, /were not checked: that needs --allow-run/);
});

Deno.test("paths are the user's whatever the checkout is called", async () => {
  using bench = new Workbench();
  const checkout = bench.path("a~b^c[d]|e");
  const parts = "harness schemes equations integrators mod.ts deno.json deno.lock package.json";
  for (const part of parts.split(" ")) {
    cpSync(join(ROOT, part), join(checkout, part), { recursive: true });
  }
  symlinkSync(join(ROOT, "node_modules"), join(checkout, "node_modules"));
  bench.write("mine.ts", SOUND);
  const command = new Deno.Command(Deno.execPath(), {
    args: "run -A --node-modules-dir=manual harness/cli/main.ts list --plugin mine.ts".split(" "),
    cwd: checkout,
    env: { INIT_CWD: bench.folder },
  });
  const { stdout, stderr } = finished(await command.output());
  assert.match(stdout, /^mine /m, stderr);
});

const ADAMS_BASHFORTH = `export default {
  kind: "integrator", name: "ab2", order: 2,
  create: (_parameters, { size }) => {
    let before, lastDt;
    return (u, t, dt, rhs) => {
      const now = new Float64Array(size), w = before ? dt / lastDt / 2 : 0;
      rhs(u, t, now);
      for (let i = 0; i < size; i++) u[i] += dt * ((1 + w) * now[i] - w * (before?.[i] ?? 0));
      before = now, lastDt = dt;
    };
  },
};`;

Deno.test("a multistep integrator runs at its order with one warning, and fails conform", async () => {
  using bench = new Workbench();
  bench.write("ab2.ts", ADAMS_BASHFORTH);
  const { stdout, stderr } = await bench.run(
    "bench --plugin ab2.ts --integrator ab2 --scheme weno7-js --case sine --n 80,160 --json",
  );
  const [coarse, fine] = JSON.parse(stdout).runs.map(({ errors }) => errors.l1);
  assert.ok(Math.abs(Math.log2(coarse / fine) - 2) < 0.1, `${coarse}, ${fine}`);
  assert.equal(stderr.match(/ab2.* keeps state.* resuming a run would change/g).length, 1);
  assert.match((await bench.run("conform --plugin ab2.ts", 1)).stdout, /keeps state/);
});
