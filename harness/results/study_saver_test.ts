import assert from "node:assert/strict";
import { existsSync, readdirSync } from "node:fs";
import { uniformInt } from "pure-rand/distribution/uniformInt";
import { mersenne } from "pure-rand/generator/mersenne";
import { finished, ROOT, schemeSource, SLOW, Workbench } from "../testing/workbench.ts";
import { assignShards } from "../planning/shard.ts";
import { ResultsFolder } from "./results_folder.ts";

const LONG =
  "bench --scheme teno6-opt,weno3-js --case riemann-4,sod --n 92 --t-end 0.04 --positivity --workers 2";
const ONE_LONG = "bench --scheme teno6-opt --case shu-osher --n 500";
const SHORT = "bench --scheme upwind1,teno5,linear6-opt --case sod,strong-shock";

const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
const filesIn = (bench, folder) =>
  existsSync(bench.path(folder))
    ? readdirSync(bench.path(folder)).filter((name) => !name.startsWith("."))
    : [];

/** All of a folder's results but the timings. */
function contents(bench, folder) {
  const runs = JSON.parse(bench.read(`${folder}/results.json`)).runs.map((run) => ({
    ...run,
    seconds: 0,
    nsPerCellStage: 0,
    workers: 0,
  }));
  return {
    runs,
    fields: filesIn(bench, `${folder}/fields`).map((name) =>
      bench.read(`${folder}/fields/${name}`)
    ),
  };
}

Deno.test(
  "twenty kills at random moments leave only whole files, and change no result",
  SLOW,
  async () => {
    using bench = new Workbench();
    const began = performance.now(), generator = mersenne(1);
    await bench.run(`${LONG} --out whole`);
    const longest = Math.round(400 + (performance.now() - began) / 12),
      folder = new ResultsFolder(bench.path("cut"), assert.fail);
    for (let kill = 0; kill < 20; kill++) {
      const child = bench.start(`${LONG} --out cut --resume --checkpoint-every 0.02`),
        output = child.output();
      if (!await Promise.race([output, sleep(uniformInt(generator, 100, longest))])) {
        child.kill("SIGKILL");
      }
      assert.ok([0, 137].includes((await output).code), finished(await output).stderr);
      for (const planned of (await folder.readResults())?.planned ?? []) {
        await folder.readRun(planned);
        await folder.readCheckpoint(planned);
      }
    }
    await bench.run(`${LONG} --out cut --resume`);
    assert.deepEqual(contents(bench, "cut"), contents(bench, "whole"));
    assert.deepEqual(
      readdirSync(bench.path("cut"), { recursive: true }).filter((name) =>
        /partial|\.bin/.test(name)
      ),
      [],
    );
  },
);

Deno.test("SIGTERM leaves a checkpoint; a damaged one is reported and its run starts again", async () => {
  using bench = new Workbench();
  for (const folder of ["sound", "damaged"]) {
    const child = bench.start(`${ONE_LONG} --out ${folder} --checkpoint-every 0.05`);
    while (filesIn(bench, `${folder}/checkpoints`).length === 0) await sleep(10);
    child.kill("SIGTERM");
    const { code, stderr } = finished(await child.output());
    assert.equal(code, 130);
    assert.match(stderr, /--resume goes on/);
  }
  const path = bench.path("damaged/checkpoints", filesIn(bench, "damaged/checkpoints")[0]),
    bytes = Deno.readFileSync(path);
  Deno.writeFileSync(path, bytes.with(-9, bytes.at(-9) ^ 1));
  assert.doesNotMatch((await bench.run(`${ONE_LONG} --out sound --resume`)).stderr, /starts again/);
  assert.match(
    (await bench.run(`${ONE_LONG} --out damaged --resume`)).stderr,
    /is damaged or cut off. Its run starts again/,
  );
  assert.deepEqual(contents(bench, "sound"), contents(bench, "damaged"));
});

Deno.test("results are never overwritten or mixed unasked", async () => {
  using bench = new Workbench();
  const weights = Deno.readTextFileSync(`${ROOT}/weights/neno6.json`);
  bench.write("net.json", weights);
  bench.write("helper.ts", "export const share = 0;");
  bench.write(
    "mine.ts",
    `import { share } from "./helper.ts";\n${schemeSource("mine", "return f[i] + share;")}`,
  );
  const study = "bench --plugin mine.ts --scheme mine,neno6:weights=net.json --case sod --out r";
  await bench.run(study);
  const before = bench.read("r/results.json"),
    refused = async (words, message) => assert.match((await bench.run(words, 2)).stderr, message);
  await refused(study, /exists.*--resume.*--force/);
  await refused(`${study} --resume --cfl 0.3`, /cfl: 0.4 there, 0.3 here/);
  await refused(`${study} --resume --shard 1/2`, /--shard 1\/2 here/);
  assert.match((await bench.run(`${study} --resume`)).stderr, /2 of 2 runs are already done/);
  bench.write("net.json", weights.replace("[0,0,0,0,0,0]", "[0,0,0,0,0,1]"));
  bench.write("helper.ts", "export const share = 0.0;");
  await refused(`${study} --resume`, /source of scheme mine: sha256.*\n.*neno6:weights: sha256/);
  assert.equal(bench.read("r/results.json"), before);
  bench.write("r/figures/my-own.svg", "<svg/>");
  await bench.run("bench --scheme upwind1 --case lax --out r --force");
  assert.deepEqual(filesIn(bench, "r/runs"), ["lax.upwind1.ssp-rk3.100.json"]);
  assert.deepEqual(filesIn(bench, "r/figures").filter((name) => !name.startsWith("lax.")), [
    "my-own.svg",
  ]);
  await refused("bench --out net.json/inside", /Cannot write/);
});

Deno.test("a damaged field is reported, and its run is done again", async () => {
  using bench = new Workbench();
  await bench.run(`${SHORT} --out r`);
  const before = contents(bench, "r"), file = "r/fields/sod.teno5.ssp-rk3.100.csv";
  bench.write(file, bench.read(file).slice(0, 999));
  assert.match(
    (await bench.run("report r", 1)).stderr,
    /not as it was written[^]*Not done: sod.teno5/,
  );
  await bench.run(`${SHORT} --out r --resume`);
  assert.deepEqual(contents(bench, "r"), before);
});

Deno.test(
  "three shards merge to the rows of one run; strays and gaps are named",
  SLOW,
  async () => {
    using bench = new Workbench();
    await bench.run(`${SHORT} --out whole`);
    for (const k of [1, 2, 3]) await bench.run(`${SHORT} --shard ${k}/3 --out part${k}`);
    await bench.run("report part3 part1 part2 --out merged");
    assert.deepEqual(contents(bench, "merged"), contents(bench, "whole"));
    await bench.run(`${SHORT} --cfl 0.3 --shard 2/3 --out stray`);
    const { stderr } = await bench.run("report stray part1 part3", 1);
    assert.match(stderr, /stray does not belong .*cfl: 0.4 there, 0.3 here/);
    assert.match(stderr, /Shard 2\/3 is missing/);
    assert.match(bench.read("report/report.html"), /Shard 2\/3 is missing/);
    assert.deepEqual(
      JSON.parse((await bench.run(`${SHORT} --shard 9/9 --out idle --json`)).stdout).runs,
      [],
    );
  },
);

Deno.test("separate studies join, unless they disagree", SLOW, async () => {
  using bench = new Workbench();
  await bench.run("bench --scheme upwind1 --case sod,lax --out a");
  await bench.run("bench --scheme mp5 --case sod --out b");
  await bench.run("bench --scheme teno5 --case sod --t-end 0.1 --out c");
  await bench.run("spectrum --scheme mp5 --out d");
  const { runs, spectra, problems } = JSON.parse(
    (await bench.run("report d a b c --json", 1)).stdout,
  );
  assert.deepEqual(runs.map((run) => `${run.case} ${run.scheme}`), [
    "sod upwind1",
    "sod mp5",
    "lax upwind1",
  ]);
  assert.deepEqual([spectra.length, problems.length], [1, 1]);
  assert.match(problems[0], /c does not belong .*t-end: 0.2 there, 0.1 here/);
});

Deno.test("shards are balanced, whatever the order of the runs", () => {
  const runs = Array.from({ length: 50 }, (_, k) => ({ id: `run${k}`, cost: (k % 7 + 1) ** 2 })),
    shards = assignShards(runs, 4);
  assert.deepEqual(assignShards(runs.toReversed(), 4), shards);
  const loads = [1, 2, 3, 4].map((shard) =>
    runs.reduce((sum, { id, cost }) => shards.get(id) === shard ? sum + cost : sum, 0)
  );
  assert.ok(Math.max(...loads) < 1.02 * Math.min(...loads), `${loads}`);
});
