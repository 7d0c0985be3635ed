import assert from "node:assert/strict";
import { join } from "node:path";
import { runOne } from "../testing/runs.ts";
import {
  finished,
  needing,
  ROOT,
  schemeSource,
  succeeds,
  Workbench,
} from "../testing/workbench.ts";

Deno.test("bench with no flags prints 21 rows that match their goldens", async () => {
  using bench = new Workbench();
  bench.timed = true;
  const rows = (await bench.run("bench")).stdout.split("\n").filter((line) =>
    /\de-\d\d/.test(line)
  );
  assert.equal(rows.length, 21);
  assert.ok(rows.every((row) => / match /.test(row)));
  assert.equal(
    new Set(rows.filter((row) => row.includes(" *")).map((row) => row.split(" ")[0])).size,
    7,
  );
});

Deno.test("names match in any case, and a blow-up is a row", async () => {
  using bench = new Workbench();
  const study = "--scheme TENO6-opt:Cutoff=1e-5,linear6-opt --case Strong-Shock";
  const { runs: [ok, failed] } = JSON.parse((await bench.run(`bench ${study} --json`)).stdout);
  assert.deepEqual([ok.case, ok.scheme, ok.n, ok.status, ok.golden, ok.parameters.cutoff], [
    "strong-shock",
    "TENO6-opt:Cutoff=1e-5",
    [100],
    "ok",
    "none",
    1e-5,
  ]);
  assert.deepEqual([failed.status, failed.errors, failed.failure.quantity], ["failed", null, "p"]);
  const { stdout } = await bench.run(
    "solve --scheme linear6-opt --case strong-shock --out u.csv",
    1,
  );
  assert.match(stdout, /failed: p is -.*, not positive \(step 1, t = .*, x = /);
  assert.deepEqual([...Deno.readDirSync(bench.folder)], []);
});

Deno.test("bad input exits 2 and names the cause", async () => {
  using bench = new Workbench();
  bench.write("short.json", '{"fc.weight": [[1, 2]], "fc.bias": [0]}');
  bench.write("syntax.ts", "export default {");
  bench.write("empty.ts", "export const x = 1;");
  bench.write("shape.ts", schemeSource("shape", "return 0;").replace("stencil", "stencel"));
  bench.write("taken.ts", schemeSource("MP5", "return 0;"));
  bench.write("markup.ts", schemeSource('<b>x</b>&"=1+1', "return 0;"));
  bench.write("climb.ts", schemeSource("../x", "return 0;"));
  bench.write("nan.ts", schemeSource("nan", "return f[i + 2];"));
  bench.write("throws.ts", schemeSource("throws", 'throw new Error("boom");'));
  const faults = {
    "bnech": /Unknown command "bnech". Did you mean bench\?/,
    "bench --scheme teno6opt": /Did you mean teno6-opt\?/,
    "bench --case sod lax": /does not expect "lax"|study file/,
    "bench --schemes mp5": /Unknown flag "--schemes". Did you mean --scheme\?/,
    "bench --scheme teno6-opt:cutof=1": /Did you mean cutoff\?/,
    "bench --scheme teno6-opt:cutoff=-1": /between 0 and 0.2/,
    "bench --scheme teno6-opt:cutoff": /needs a value/,
    "bench --n 0": /n is 0; it must be a whole number from 4/,
    "bench --n 1e12": /from 4 to 1000000/,
    "bench --n 10x10": /sine is a 1D case/,
    "bench --case riemann-4 --n 9000": /limit is 16777216 cells/,
    "bench --cfl -1": /cfl is -1/,
    "bench --cfl 1e-30": /steps; the limit is/,
    "bench --cfl --json": /--cfl lacks a value/,
    "bench --t-end abc": /--t-end is "abc"/,
    "bench --workers 0": /workers is 0/,
    "bench --json=yes": /takes no value/,
    "bench --fixtures nowhere": /There is no folder/,
    "bench --resume": /Add --out DIR/,
    "bench --shard 0/3": /K from 1 to N/,
    "bench --case sod --equation burgers": /None of the cases/,
    "bench --scheme neno6:weights=nowhere.json": /nowhere.json: there is no such file/,
    "bench --scheme neno6:weights=short.json":
      /short.json: fc, weights of neuron 0: expected 6 numbers, found 2/,
    "bench --plugin syntax.ts": /Cannot load the plugin .*syntax.ts/,
    "bench --plugin empty.ts": /empty.ts: it has no default export/,
    "bench --plugin shape.ts": /shape.ts: stencil is missing; stencel is not a known field/,
    "bench --plugin taken.ts": /taken.ts: its name is taken by the scheme mp5/,
    "bench --plugin markup.ts": /markup.ts: name: .* is not allowed/,
    "bench --plugin climb.ts": /climb.ts: name: .* is not allowed/,
    "bench --plugin nan.ts": /nan.ts\): it returns NaN/,
    "bench --plugin throws.ts": /throws.ts\): boom/,
    "solve --n 50,100": /solve does one/,
    "solve --out u.txt": /must end in .csv or .vti/,
    "converge --case riemann-4": /no reference solution/,
    "converge --n 40": /two grids or more/,
    "golden --tolerance -1": /--tolerance is -1/,
    "report nowhere": /holds no results.json/,
    "train --model neno7": /Did you mean neno6\?/,
    "train --out short.json": /exists.*--force/,
  };
  for (const [words, message] of Object.entries(faults)) {
    const { stdout, stderr } = await bench.run(words, 2);
    assert.match(stderr, message);
    assert.equal(stdout, "");
  }
});

Deno.test("what a plugin logs stays out of the JSON", async () => {
  using bench = new Workbench();
  bench.write("loud.ts", `console.log("hello");\n${schemeSource("loud", "return f[i];")}`);
  const { stdout, stderr } = await bench.run("solve --plugin loud.ts --json");
  assert.deepEqual([JSON.parse(stdout).runs.length, stderr], [1, "hello\nhello\n"]);
});

Deno.test("perf times each scheme on each number of workers", async () => {
  using bench = new Workbench();
  const { timings } = JSON.parse(
    (await bench.run("perf --scheme upwind1 --n 16 --workers 1,2 --json")).stdout,
  );
  const { record } = await runOne("upwind1", "riemann-4", { n: [16] });
  assert.deepEqual(timings.map(({ workers, steps }) => [workers, steps]), [[1, record.steps], [
    2,
    record.steps,
  ]]);
  assert.ok(timings.every(({ nsPerCellStage }) => nsPerCellStage > 0));
});

Deno.test("each command has a task and --help", async () => {
  using bench = new Workbench();
  const { tasks } = JSON.parse(Deno.readTextFileSync(join(ROOT, "deno.json")));
  const commands = [...(await bench.run("--help")).stdout.matchAll(/^ {2}(\w+)/gm)].map((
    [, name],
  ) => name);
  assert.deepEqual(
    commands.toSorted(),
    Object.keys(tasks).filter((name) => tasks[name].includes("cli/main.ts")).sort(),
  );
  for (const name of commands) {
    assert.match(
      (await bench.run([name, "--help"])).stdout,
      new RegExp(`Usage: shockbench ${name}`),
    );
  }
});

Deno.test("under deno task, paths are the user's, and a CSV reads back to the same bits", async () => {
  using bench = new Workbench();
  const words = "solve --scheme mp5 --case riemann-6 --n 12x8 --out u.csv";
  const task = new Deno.Command(Deno.execPath(), {
    args: ["task", "--config", join(ROOT, "deno.json"), ...words.split(" ")],
    cwd: bench.folder,
    env: { INIT_CWD: bench.folder },
  });
  assert.equal(finished(await task.output()).code, 0);
  const [header, ...rows] = bench.read("u.csv").trimEnd().split("\n").map((row) => row.split(","));
  assert.deepEqual(header, ["x", "y", "rho", "u", "v", "p"]);
  assert.deepEqual(rows[13].slice(0, 2).map(Number), [1.5 / 12, 1.5 / 8]);
  const { field } = await runOne("mp5", "riemann-6", { n: [[12, 8]] });
  assert.deepEqual(
    [2, 3, 4, 5].map((k) => Float64Array.from(rows, (row) => Number(row[k]))),
    field.values,
  );
  assert.match((await bench.run(words, 2)).stderr, /--force/);
});

const VTK_PYTHON = "/usr/bin/python3";
const hasVtk = succeeds(VTK_PYTHON, "-c", "import vtkmodules.vtkIOXML");

Deno.test("VTK's own reader gets the same field from a .vti file", needing(hasVtk), async () => {
  using bench = new Workbench();
  await bench.run("solve --scheme mp5 --case riemann-6 --n 12x8 --out u.vti");
  const script = `import json, sys
from vtkmodules.vtkIOXML import vtkXMLImageDataReader
reader = vtkXMLImageDataReader(); reader.SetFileName(sys.argv[1]); reader.Update()
image = reader.GetOutput(); p = image.GetPointData().GetArray("p")
print(json.dumps([image.GetDimensions(), image.GetPoint(13), [p.GetValue(i) for i in range(96)]]))`;
  const { stdout } = finished(
    await new Deno.Command(VTK_PYTHON, { args: ["-c", script, bench.path("u.vti")] }).output(),
  );
  const { field } = await runOne("mp5", "riemann-6", { n: [[12, 8]] });
  assert.deepEqual(JSON.parse(stdout), [[12, 8, 1], [1.5 / 12, 1.5 / 8, 0], [...field.values[3]]]);
});
