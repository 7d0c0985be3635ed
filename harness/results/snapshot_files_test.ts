import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { runStudy } from "../library/run_study.ts";
import { planStudy } from "../planning/plan_study.ts";
import { WHOLE } from "../planning/shard.ts";
import { PluginRegistry } from "../registry/registry.ts";
import { runJob } from "../running/run_job.ts";
import { Workbench } from "../testing/workbench.ts";
import { describeStudy } from "./describe_study.ts";
import { ResultsFolder } from "./results_folder.ts";
import { StudySaver } from "./study_saver.ts";

const STUDY = { schemes: ["weno3-js"], cases: ["sod"], n: [24], workers: 1 };

async function fieldsOf(options) {
  let fields;
  await runStudy({ ...STUDY, ...options, onRun: (_, ...given) => void (fields = given) });
  return fields;
}

Deno.test("snapshots change no bit of a run, and each is the field of a run that ends there", async () => {
  const [[plain, none], [final, snapshots], [early]] = await Promise.all(
    [{}, { snapshots: [0.13, "even:2", 0.2] }, { tEnd: 0.13 }].map(fieldsOf),
  );
  assert.deepEqual([final, none], [plain, []]);
  assert.deepEqual(snapshots.map(({ time }) => time), [0, 0.1, 0.13]);
  assert.deepEqual(snapshots[2].field, early);
  for (
    const [choice, message] of [[0.3, /after the final time, 0.2/], [-1, /from 0 on/], [
      NaN,
      /from 0 on/,
    ], ["even:0", /from 1 to/]]
  ) {
    await assert.rejects(fieldsOf({ snapshots: [choice] }), message);
  }
});

Deno.test("a checkpoint keeps the snapshots before it, and is of no use without them", async () => {
  using bench = new Workbench();
  const registry = new PluginRegistry(), warnings = [];
  const folder = new ResultsFolder(bench.path("r"), (message) => warnings.push(message));
  const open = async (snapshots) => {
    const plans = await planStudy(registry, { ...STUDY, snapshots }, ".");
    const results = await describeStudy(registry, "bench", plans, WHOLE);
    return [await StudySaver.open(registry, folder, results, plans, "resume"), plans[0]];
  };
  const run = async (saver, job) => {
    const writes = [], stop = Int32Array.of(0);
    const outcome = runJob(
      registry,
      { checkpoints: { seconds: 0, stop }, ...job },
      (reached, state, snapshot) => {
        if (snapshot) writes.push(() => saver.writeSnapshot(job.plan, snapshot));
        if (snapshot && !job.resume) stop[0] = 1;
        if (state && !job.resume) {
          writes.push(() => saver.writeCheckpoint(job.plan, { ...reached, state }));
        }
      },
    );
    for (const write of writes) await write();
    return outcome;
  };
  const [first, plan] = await open([0.05, 0.15]);
  assert.equal(await run(first, { plan }), undefined);

  const [other, otherPlan] = await open([0.02]);
  assert.equal(await other.readCheckpoint(otherPlan), undefined);
  assert.match(warnings.join(), /no snapshot at t = 0.02, and starts again/);

  const [second] = await open([0.05, 0.15]), resume = await second.readCheckpoint(plan);
  assert.ok(resume.time > 0.05 && resume.time < 0.15);
  await second.writeRun(plan, await run(second, { plan, resume }));
  const saved = await folder.readRun((await folder.readResults()).planned[0]);
  const [, unbroken] = await fieldsOf({ snapshots: [0.05, 0.15] });
  for (const k of [0, 1]) {
    assert.deepEqual(await folder.snapshots.read(saved, k, [0, 1, 2]), unbroken[k].field.values);
  }
});

Deno.test("a series lists its files, is copied by a merge, and leaves the user's files alone", async () => {
  using bench = new Workbench();
  const flags = "--scheme upwind1 --case sod --n 16 --workers 1", id = "sod.upwind1.ssp-rk3.16";
  const listed = (name) =>
    [...bench.read(name).matchAll(/timestep="(.*?)".*file="(.*?)"/g)].map(([, t, file]) =>
      `${t} ${file}`
    );
  await Promise.all([
    bench.run(`bench ${flags} --snapshots 0.05,0.1 --out r`),
    bench.run(`solve ${flags} --snapshots 0.1 --out a&b.vti`),
  ]);
  assert.deepEqual(listed("a&b.pvd"), ["0.1 a&#38;b.0000.vti", "0.2 a&#38;b.vti"]);
  await bench.run("report r --out copy");
  assert.deepEqual(
    listed(`copy/snapshots/${id}.pvd`),
    [0.05, 0.1, 0.2].map((time, k) => `${time} ${id}.000${k}.vti`),
  );
  assert.equal(bench.read(`copy/snapshots/${id}.0001.vti`), bench.read("a&b.0000.vti"));
  assert.equal(bench.read(`copy/snapshots/${id}.0002.vti`), bench.read("a&b.vti"));

  bench.write("r/snapshots/mine.0000.vti", "mine");
  Deno.removeSync(bench.path(`copy/snapshots/${id}.0000.vti`));
  const [{ stderr }] = await Promise.all([
    bench.run("report copy"),
    bench.run(`bench ${flags} --out r --force`),
  ]);
  assert.match(stderr, /0000.vti is missing. The run's snapshots are left out/);
  assert.deepEqual(readdirSync(bench.path("r/snapshots")), ["mine.0000.vti"]);
});
