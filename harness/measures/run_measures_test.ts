import assert from "node:assert/strict";
import { assertNear, runCase, runOne } from "../testing/runs.ts";
import { Workbench } from "../testing/workbench.ts";

const STILL = { initial: () => [1, 0, 1] };

Deno.test("errors can be taken on any variable, against an exact state or a table", async () => {
  const offset = { ...STILL, exactState: (x) => x > 0 && x < 1 ? [1.5, 0.25, 3] : [1, 0, 1] };
  for (const [variable, l1, recorded] of [["rho", 0.5], ["u", 0.25, "u"], ["P", 2, "p"]]) {
    const { record } = await runCase("upwind1", offset, { variable });
    assertNear(record.errors.l1, l1, 1e-14);
    assert.equal(record.variable, recorded);
  }
  const { record, field } = await runOne("weno5-js", "shu-osher", { variable: "p" });
  // Ahead of the shock the density varies by 0.2, and the pressure is 1 throughout.
  assert.ok(record.magnitude > 10 && record.errors.l1 < 0.1 && field.values[0].at(-9) !== 1);

  const refused = (definition, variable, message) =>
    assert.rejects(() => runCase("upwind1", { ...STILL, ...definition }, { variable }), message);
  await refused({ exact: () => 1 }, "p", /gives only rho.*exactState/);
  await refused({}, "v", /variable or monitor of box "v".*rho, u, p/);
  await refused({}, ["p"], /one name/);
  await refused({ exactState: () => [1, 0] }, "p", /exactState gives \[1,0\]/);
});

Deno.test("solid cells count in no error, and a table may leave them out", async () => {
  using bench = new Workbench();
  const step = {
    domain: [[0, 1], [0, 1]],
    n: [8, 8],
    obstacles: [[[0.5, 1], [0, 0.5]]],
    initial: () => [1, 0, 0, 1],
  };
  const isSolid = (x, y) => x > 0.5 && y < 0.5;
  const rows = Array.from({ length: 256 }, (_, k) => [(k % 16 + 0.5) / 16, ((k >> 4) + 0.5) / 16])
    .filter(([x, y]) => !isSolid(x, y)).map(([x, y]) => `${x},${y},3`);
  for (
    const [definition, options] of [
      [{ exact: (x, y) => isSolid(x, y) ? NaN : 3 }, {}],
      [{}, { reference: bench.write("t.csv", ["x,y,rho", ...rows].join("\n")) }],
    ]
  ) {
    const { record } = await runCase("upwind1", { ...step, ...definition }, options);
    assert.deepEqual(record.errors, { l1: 2, l2: 2, linf: 2 });
  }
});

Deno.test("results on one variable are not resumed on another", async () => {
  using bench = new Workbench();
  const command = "bench --case sod --scheme weno5-js --workers 1 --out r";
  const { stdout } = await bench.run(`${command} --variable p`);
  assert.match(stdout, /weno5-js +p +5.21.* match/);
  assert.match(
    (await bench.run(`${command} --resume`, 2)).stderr,
    /variable: p there, the first here/,
  );
});
