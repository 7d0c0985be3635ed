import assert from "node:assert/strict";
import { cpSync, existsSync, readdirSync } from "node:fs";
import { sha256 } from "../io/files.ts";
import { lockFile, lockFolder } from "../io/lock.ts";
import { ROOT, SLOW, Workbench } from "../testing/workbench.ts";
import { ResultsFolder } from "./results_folder.ts";

const SOD = "bench --scheme upwind1 --case sod";
const FIELD = "r/fields/sod.upwind1.ssp-rk3.40.csv";

const sorted = (_, value) =>
  value?.constructor === Object
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => a < b ? -1 : 1))
    : value;

/** Gives every text file a byte-order mark and CRLF, and JSON sorted keys and another layout. */
function resave(bench, folder) {
  for (const name of readdirSync(bench.path(folder), { recursive: true })) {
    if (!/\.(json|csv|txt|ts)$/.test(name)) continue;
    const path = `${folder}/${name}`, text = bench.read(path);
    const laidOut = name.endsWith(".json") ? JSON.stringify(JSON.parse(text), sorted, 3) : text;
    bench.write(path, `\ufeff${laidOut.replaceAll("\n", "\r\n")}`);
  }
}

Deno.test("--force deletes what we wrote, but no file of the user's and no input", async () => {
  using bench = new Workbench();
  await bench.run(`${SOD} --n 40,10 --out r`);
  const field = bench.read(FIELD);
  const theirs = [
    "fields/sod.measured.csv",
    "figures/sod.mine.svg",
    "figures/sod.8.zoom.svg",
    "runs/sod.notes.json",
    "checkpoints/sod.bin",
    ".draft.partial",
  ];
  for (const name of theirs) bench.write(`r/${name}`, "mine");
  const { stderr } = await bench.run(`${SOD} --n 40 --reference ${FIELD} --out r --force`, 2);
  assert.match(stderr, /this command reads it/);
  const forced = await bench.run(`${SOD} --n 8 --reference ${FIELD} --out r --force`);
  assert.match(forced.stderr, /sod.8.zoom.svg is not shockbench's/);
  for (const name of theirs) assert.equal(bench.read(`r/${name}`), "mine");
  const left = readdirSync(bench.path("r"), { recursive: true });
  assert.deepEqual(left.filter((name) => /\.10\.|lock/.test(name)), []);

  await bench.run(`solve --scheme upwind1 --reference ${FIELD} --out ${FIELD} --force`, 2);
  assert.equal(bench.read(FIELD), field);
  bench.write("notes/summary.md", "mine");
  await bench.run(`${SOD} --out notes --force`, 2);
  assert.deepEqual(readdirSync(bench.path("notes")), ["summary.md"]);
  bench.write("net.record.json", "{}");
  assert.match((await bench.run("train --out net.json --force", 2)).stderr, /written over/);
});

Deno.test("without an index of the report, as in release 1, --force still knows its figures", async () => {
  using bench = new Workbench();
  await bench.run("bench --scheme upwind1,neno6 --case sod,riemann-4 --n 8 --out r");
  Deno.removeSync(bench.path("r/.report-index.json"));
  for (const name of readdirSync(bench.path("r/figures"))) {
    // Release 1 drew none of these.
    if (/csv$|colours/.test(name)) Deno.removeSync(bench.path("r/figures", name));
  }
  const theirs = ["riemann-4.mine.svg", "sod.8.mine.svg"];
  for (const name of theirs) bench.write(`r/figures/${name}`, "mine");
  await bench.run("spectrum --scheme upwind1 --out r --force");
  assert.deepEqual(
    readdirSync(bench.path("r/figures")).sort(),
    ["dispersion.csv", "dispersion.svg", "dissipation.csv", "dissipation.svg", ...theirs],
  );
});

Deno.test(
  "files of release 1 mean the same after an editor on Windows has saved them",
  SLOW,
  async () => {
    using bench = new Workbench();
    cpSync(`${ROOT}/fixtures/release-1`, bench.folder, { recursive: true });
    await bench.run("report converge");
    const page = bench.read("converge/report.html"),
      weights = bench.read("training/neno6-inv.json");
    resave(bench, ".");
    await bench.run("report converge");
    assert.equal(bench.read("converge/report.html"), page);

    const resumed = await bench.run("bench study.json --shard 1/2 --out shard-1 --resume");
    assert.match(resumed.stderr, /1 of 1 runs are already done/);
    await bench.run(
      "golden --plugin plugins.ts --fixtures goldens --scheme as-kernel --case piston",
    );
    await bench.run("spectrum --scheme neno6-inv:weights=training/neno6-inv.json --out s");
    const [{ parameters, training }] = JSON.parse(bench.read("s/results.json")).schemes;
    assert.equal(parameters.weights, `sha256:${sha256(weights)}`);
    assert.equal(JSON.parse(training).weightsSha256, sha256(weights));
    const { stderr } = await bench.run(
      "train --epochs 4 --samples 300 --model neno6-inv --out training/half-finished.json --resume",
    );
    assert.match(stderr, /Resuming after epoch 2/);
    assert.equal(bench.read("training/half-finished.json"), weights);
  },
);

Deno.test("a report gives way to a poorer one only when forced, and says so", async () => {
  using bench = new Workbench();
  await bench.run(`${SOD} --n 40,10 --out r`);
  const page = bench.read("r/report.html");
  Deno.removeSync(bench.path(FIELD));
  assert.match((await bench.run("report r", 1)).stderr, /is kept.*lack 1 of its runs/);
  assert.equal(bench.read("r/report.html"), page);
  assert.match((await bench.run("report r --force", 1)).stderr, /replaced by one that lacks 1/);
  assert.notEqual(bench.read("r/report.html"), page);
  assert.ok(!existsSync(bench.path("r/figures/sod.40.profile.svg")));
});

Deno.test("no command writes where another is writing; a kill frees the place", SLOW, async () => {
  using bench = new Workbench();
  const long = bench.start("bench --scheme upwind1 --case sod --n 200000 --workers 1 --out r");
  try {
    while (!existsSync(bench.path("r/results.json"))) await new Promise((go) => setTimeout(go, 20));
    await using _goldens = await lockFolder(bench.path("g"), assert.fail);
    await using _weights = await lockFile(bench.path("net.json"), assert.fail);
    await using _field = await lockFile(bench.path("u.csv"), assert.fail);
    const commands = [
      `${SOD} --out r --force`,
      "report r",
      "spectrum --scheme upwind1 --out r --force",
      "golden --fixtures g --update",
      "train --out net.json",
      "solve --scheme upwind1 --out u.csv",
    ];
    for (const words of commands) {
      assert.match((await bench.run(words, 2)).stderr, /Another command is writing/);
    }
  } finally {
    long.kill("SIGKILL");
    await long.output();
  }
  await bench.run(`${SOD} --out r --force`);
});

Deno.test("a field of many pieces reads back, whatever its line ends and encoding", async () => {
  using bench = new Workbench();
  const values = Float64Array.from({ length: 200 * 150 }, (_, k) => Math.sin(k));
  const text = `x,y,ρ,p\n${Array.from(values, (value, k) => `${k},0,${value},1\n`).join("")}`;
  const run = { id: "a", record: { n: [200, 150] }, fieldSha256: sha256(text) };
  const folder = new ResultsFolder(bench.folder, assert.fail);
  const utf16 = new Uint8Array(Uint16Array.from(`\ufeff${text}`, (c) => c.charCodeAt(0)).buffer);
  for (const form of [text, text.trimEnd(), `${text}\n`, text.replaceAll("\n", "\r\n"), utf16]) {
    bench.write("fields/a.csv", form);
    assert.deepEqual(await folder.readVariables(run, [0]), [values]);
  }
  bench.write("fields/a.csv", text.replace("\n7,0,", "\n7,0,1"));
  await assert.rejects(folder.readVariables(run, [0]), /not as it was written/);
});
