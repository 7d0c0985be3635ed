import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { finished, ROOT, schemeSource, SLOW, Workbench } from "../testing/workbench.ts";

const STUDY = "--scheme teno6-opt --case sod --fixtures mine",
  FILE = "mine/sod.teno6-opt.ssp-rk3.100.json";

Deno.test("every built-in golden matches to the bit", async () => {
  using bench = new Workbench();
  const { goldens } = JSON.parse((await bench.run("golden --json --tolerance 0")).stdout);
  const files = [...Deno.readDirSync(join(ROOT, "fixtures/golden"))].map(({ name }) => name);
  assert.deepEqual(
    [...goldens.map(({ fixture }) => `${fixture}.json`), "index.json"].sort(),
    files.sort(),
  );
});

Deno.test("a change in the sixth digit of one weight fails the check", async () => {
  using bench = new Workbench();
  for (
    const part of [
      "schemes",
      "equations",
      "integrators",
      "harness",
      "fixtures",
      "weights",
      "deno.json",
      "deno.lock",
      "package.json",
    ]
  ) {
    cpSync(join(ROOT, part), bench.path(part), { recursive: true });
  }
  const file = "schemes/shared/six_point.ts";
  bench.write(file, bench.read(file).replace("0.4294317718960898", "0.4294327718960898"));
  const { code, stdout } = finished(
    await bench.deno(["task", "golden", "--scheme", "teno6-opt", "--case", "sine,sod"]).output(),
  );
  assert.equal(code, 1);
  assert.match(
    stdout,
    /differs: sine.*\n +u at x = .* \(cell \d+\) is .*, was .*: off by .*\n +errors: l1 .* → /,
  );
});

Deno.test("a damaged fixture fails, and --update mends it", SLOW, async () => {
  using bench = new Workbench();
  assert.match((await bench.run(`golden ${STUDY}`, 1)).stdout, /missing/);
  await bench.run(`golden ${STUDY} --update`);
  const whole = bench.read(FILE),
    edited = (edit) => {
      const fixture = JSON.parse(whole);
      edit(fixture);
      return JSON.stringify(fixture);
    };
  const faults = [
    [whole.slice(0, -500), /damaged or cut off/],
    [edited(({ final }) => final[1][7] = NaN), /final\[1\]\[7\]/],
    [edited(({ final }) => final[0].pop()), /lists of 99, 100, 100 values/],
    [edited((fixture) => fixture.final = []), /lists of no values/],
    [edited((fixture) => fixture.final = null), /either a final state or a failure/],
    [edited(({ initial }) => initial[0][3] = 2), /initial data have changed/],
    [edited(({ settings }) => settings.cfl = 0.3), /recorded with/],
    [edited((fixture) => fixture.version = 2), /format version 2/],
    [edited(({ final }) => final[0][60] += 1e-11), /at x = 0.605 \(cell 60\)/],
  ];
  for (const [text, message] of faults) {
    bench.write(FILE, text);
    assert.match((await bench.run("golden --fixtures mine", 1)).stdout, message);
  }
  await bench.run("golden --fixtures mine --tolerance 1e-10");
  assert.equal(
    JSON.parse((await bench.run(`bench ${STUDY} --json`)).stdout).runs[0].golden,
    "differs",
  );
  Deno.removeSync(bench.path(FILE));
  assert.match((await bench.run("golden --fixtures mine", 1)).stdout, /1 missing/);
  await bench.run("golden --fixtures mine --update");
  assert.equal(bench.read(FILE), whole);
});

Deno.test("a replay starts from the stored data, not from this machine's sine", async () => {
  using bench = new Workbench();
  const source = (nudge) =>
    `import { defineCase } from "shockbench";
    export default defineCase({ name: "wavy", equation: "euler", domain: [[0, 10]], n: [100], tEnd: 1.8,
      initial: (x) => x < 1 ? [3.857, 2.629, 10.333] : [(1 + 0.2 * Math.sin(5 * x)) * ${nudge}, 0, 1] });`;
  bench.write("wavy.ts", source("1"));
  await bench.run("golden --plugin wavy.ts --fixtures mine --update");
  bench.write("wavy.ts", source("(1 + Number.EPSILON)"));
  await bench.run("golden --plugin wavy.ts --fixtures mine --tolerance 0");
});

Deno.test("a plugin's goldens live in the user's folder, and notice a change", async () => {
  using bench = new Workbench();
  bench.write("mine.ts", schemeSource("mine", "return f[i];"));
  assert.match((await bench.run("golden --plugin mine.ts --update", 2)).stderr, /--fixtures DIR/);
  assert.match(
    (await bench.run("golden --plugin mine.ts --fixtures kept --update")).stdout,
    /4 recorded/,
  );
  assert.match((await bench.run("golden --fixtures kept", 1)).stdout, /is a --plugin missing/);
  bench.write("mine.ts", schemeSource("mine", "return f[i] + 1e-6 * (f[i + 1] - f[i]);"));
  assert.match((await bench.run("golden --plugin mine.ts --fixtures kept", 1)).stdout, /4 differs/);
});
