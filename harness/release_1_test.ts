// What was written with release 1, or against it, keeps working with the same results.
import assert from "node:assert/strict";
import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { finished, ROOT, Workbench } from "./testing/workbench.ts";

function withSamples() {
  const bench = new Workbench();
  cpSync(join(ROOT, "fixtures/release-1"), bench.folder, { recursive: true });
  return bench;
}

function assertFinishedFields(bench, folder, pattern) {
  const names = readdirSync(bench.path("finished-fields")).filter((name) => pattern.test(name));
  assert.ok(names.length > 0);
  for (const name of names) {
    assert.equal(bench.read(`${folder}/fields/${name}`), bench.read(`finished-fields/${name}`));
  }
}

Deno.test("a program of release 1 prints the same, with --allow-read alone", async () => {
  using bench = withSamples();
  const config = join(ROOT, "deno.json");
  const { code, stdout, stderr } = finished(
    await bench.deno(["run", "--allow-read", "--config", config, "program.ts"]).output(),
  );
  assert.equal(code, 0, stderr);
  assert.equal(stdout, bench.read("program.txt"));
});

Deno.test("a half-finished study of release 1 resumes from its checkpoint", async () => {
  using bench = withSamples();
  const { stderr } = await bench.run(
    "bench --scheme upwind1,neno6-inv --case riemann-4 --n 12 --cfl 0.01 --out half-finished --resume",
  );
  assert.match(stderr, /1 of 2 runs are already done/);
  assert.doesNotMatch(stderr, /starts again|not done/);
  assertFinishedFields(bench, "half-finished", /^riemann-4/);
});

Deno.test("a shard of release 1 merges with one of today", async () => {
  using bench = withSamples();
  await bench.run("bench study.json --shard 2/2 --out shard-2");
  const { runs, problems } = JSON.parse((await bench.run("report shard-1 shard-2 --json")).stdout);
  assert.deepEqual([runs.length, problems], [4, []]);
  assertFinishedFields(bench, "report", /^(ramp|tube)/);
});

Deno.test("orders and spectra of release 1 open whole", async () => {
  using bench = withSamples();
  const { runs, spectra } = JSON.parse((await bench.run("report converge spectrum --json")).stdout);
  assert.deepEqual(spectra, JSON.parse(bench.read("spectrum/results.json")).spectra);
  const stored = JSON.parse(bench.read("converge/results.json")).runs;
  assert.equal(runs.length, 2);
  stored.forEach(({ id: _, ...record }, k) => assert.partialDeepStrictEqual(runs[k], record));
});

Deno.test("a user's goldens of release 1 replay to the bit", async () => {
  using bench = withSamples();
  const { stdout } = await bench.run(
    "golden --plugin plugins.ts --fixtures goldens --scheme as-kernel,linear6-opt " +
      "--case piston,strong-shock --tolerance 0",
  );
  assert.match(stdout, /^Goldens: 4 match\./);
});

Deno.test("a half-finished training of release 1 resumes, to the same bits", async () => {
  using bench = withSamples();
  const tiny = "train --epochs 4 --samples 300";
  const { stderr } = await bench.run(
    `${tiny} --model neno6-inv --out training/half-finished.json --resume`,
  );
  assert.match(stderr, /Resuming after epoch 2/);
  for (const ending of [".json", ".record.json"]) {
    assert.equal(
      bench.read(`training/half-finished${ending}`),
      bench.read(`training/neno6-inv${ending}`),
    );
  }
  await bench.run(`${tiny} --model neno6 --out new.json`);
  assert.equal(bench.read("new.record.json"), bench.read("training/neno6.record.json"));
});

Deno.test("weights of release 1 give the same error, and the report shows their record", async () => {
  using bench = withSamples();
  const { stdout } = await bench.run(
    "bench --scheme neno6-inv:weights=training/neno6-inv.json --case sod --n 20 --json --out out",
  );
  assert.equal(JSON.parse(stdout).runs[0].errors.l1, 0.027521528245183457);
  assert.equal(
    JSON.parse(bench.read("out/results.json")).schemes[0].training,
    bench.read("training/neno6-inv.record.json"),
  );
});
