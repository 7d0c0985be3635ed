import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { assertNear } from "../testing/runs.ts";
import { Workbench } from "../testing/workbench.ts";
import { cellCount, position } from "../solver/grid.ts";
import { slicingOf } from "./fields/slices.ts";

Deno.test("a slice has the field's values in its plane, and the obstacles that it meets", () => {
  const grid = { n: [4, 5, 6], domain: [[0, 1], [0, 2], [0, 3]] },
    f = ([x, y, z]) => x + 7 * y - 3 * z;
  const values = Float64Array.from({ length: cellCount(grid.n) }, (_, c) => f(position(grid, c)));
  const obstacles = [[[0, 0.5], [0, 0.4], [0, 1]]];
  [..."xyz"].forEach((name, axis) => {
    const { of, view } = slicingOf({ obstacles }, grid.domain, { [name]: 0.45 });
    const plane = of({ ...grid, values });
    plane.values.forEach((value, cell) =>
      assertNear(value, f(position(plane, cell).toSpliced(axis, 0, 0.45)), 1e-14)
    );
    assert.deepEqual([view.axes.join(""), view.obstacles.length], [
      "xyz".replace(name, ""),
      +(axis !== 1),
    ]);
  });
});

Deno.test("a 3D study saves VTK, draws its figures, merges, and gives CSV on request", async () => {
  using bench = new Workbench();
  bench.write(
    "box.ts",
    `import { createRegistry, defineCase } from "shockbench";
const vortex = createRegistry().get("case", "taylor-green-1600");
export default defineCase({ ...vortex, name: "box", n: [6, 8, 7], tEnd: 0.02, monitorIntervals: 2 });`,
  );
  const study = (figure) =>
    bench.write(
      "study.json",
      JSON.stringify({
        plugins: ["box.ts"],
        schemes: ["upwind1"],
        figures: [{ name: "own", case: "box", ...figure }],
      }),
    );
  study({ kind: "field", slice: { y: 9 } });
  assert.match((await bench.run("bench study.json --out r", 2)).stderr, /y = 9, lies outside/);
  study({ kind: "field", variable: "vorticity-z", slice: { y: 1 } });
  await bench.run("bench study.json --out r");
  const [{ id }] = JSON.parse(bench.read("r/results.json")).runs;
  assert.ok(!existsSync(bench.path(`r/fields/${id}.csv`)));
  await bench.run("report r --out copy --csv-fields");
  assert.equal(bench.read(`copy/fields/${id}.vti`), bench.read(`r/fields/${id}.vti`));
  for (const name of ["own", "box.dissipation", "box.energy-spectrum", "box.6x8x7.vorticity-x"]) {
    assert.doesNotMatch(bench.read(`copy/figures/${name}.svg`), /NaN/);
  }
  await bench.run("solve --plugin box.ts --scheme upwind1 --out own.csv");
  assert.match(bench.read("own.csv"), /^x,y,z,rho,u,v,w,p\n/);
  assert.equal(bench.read(`copy/fields/${id}.csv`), bench.read("own.csv"));
  bench.write(`r/fields/${id}.vti`, bench.read(`r/fields/${id}.vti`).slice(0, -999));
  assert.match((await bench.run("report r", 1)).stderr, /not as it was written/);
});
