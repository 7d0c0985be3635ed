import assert from "node:assert/strict";
import { assertNear, runOne } from "../testing/runs.ts";
import { Workbench } from "../testing/workbench.ts";
import { interpolateField, readReferenceField } from "./reference_field.ts";

const domain = [[0, 2], [0, 1]], VARIABLES = ["rho", "u", "v", "p"];
const plane = (x, y) => 1 + 2 * x - 3 * y + x * y;

/** The rows of a table on nodes, y fastest and falling. */
const rows = (format, nx = 9, ny = 5) =>
  Array.from({ length: nx * ny }, (_, k) => {
    const x = 2 * Math.floor(k / ny) / (nx - 1), y = 1 - k % ny / (ny - 1);
    return format(x, y, plane(x, y));
  });

Deno.test("a 2D table is read in any layout, and interpolated along both axes", async () => {
  using bench = new Workbench();
  for (
    const lines of [
      ["x,y,rho,u,v,p", ...rows((x, y, p) => `${x},${y},9,8,7,${p}`, 101, 51)],
      rows((x, y, p) => `${x} ${y} 9 8 7 ${p}`),
      rows((x, y, p) => `${x}\t${y}\t${p}${y === 0 ? "\n" : ""}`),
      ['"Pressure","Points:0","Points:1","Points:2"', ...rows((x, y, p) => `${p},${x},${y},0`)],
      ['VARIABLES = "Y", "X", "P"', "ZONE I=5, J=9", ...rows((x, y, p) => `${y} ${x} ${p}`)],
      ["x;y;p", ...rows((x, y, p) => `${x};${y};${p}`.replaceAll(".", ","))],
    ]
  ) {
    const table = await readReferenceField(
      bench.write("t", lines.join("\r\n")),
      VARIABLES,
      domain,
      "p",
    );
    interpolateField(table, { n: [7, 3], domain }).forEach((value, k) =>
      assertNear(
        value,
        plane((k % 7 + 0.5) * 2 / 7, (Math.floor(k / 7) + 0.5) / 3),
        1e-12,
        lines[0],
      )
    );
  }
});

Deno.test("a 2D table that cannot serve is refused, with the cause", async () => {
  using bench = new Workbench();
  const good = rows((x, y, p) => `${x},${y},${p}`, 101, 51);
  for (
    const [lines, message] of [
      [["x,p", "0,1", "2,1"], /2 columns; a 2D case needs x, y and p/],
      [["x,y,rho", ...good], /no column named p/],
      [["x,y,p", ...good, good[7]], /lines 9 and 5153 have the same point/],
      [["x,y,p", ...good, "2,1"], /line 5153 has 2 values/],
      [["x,y,p", ...good, "2,1,1e999"], /line 5153 has "1e999"/],
      [["x,y,p", ...good.slice(0, 2000)], /covers x from 0 to 0.78/],
      [["x,y,p", ...rows((x, y) => `${x + y / 99},${y + x / 99},1`)], /no rectangular grid/],
      [['<?xml version="1.0"?>', '<VTKFile type="ImageData">'], /VTK file; save the field as CSV/],
      [[], /no line holds two numbers/],
    ]
  ) {
    const file = bench.write("t", lines.join("\n"));
    await assert.rejects(() => readReferenceField(file, VARIABLES, domain, "p"), message);
  }
});

Deno.test("a run three times as fine gives nearly the errors of the exact solution", async () => {
  using bench = new Workbench();
  await bench.run("solve --scheme weno5-z --case sine-2d --n 36x36 --t-end 0.1 --out fine.csv");
  const options = { n: [[12, 12]], tEnd: 0.1 }, reference = bench.path("fine.csv");
  const exact = (await runOne("weno3-js", "sine-2d", options)).record.errors.l1;
  const table = (await runOne("weno3-js", "sine-2d", { ...options, reference })).record.errors.l1;
  assert.notEqual(table, exact);
  assertNear(table, exact, 1e-3 * exact);
  const itself = await runOne("weno5-z", "sine-2d", { n: [[36, 36]], tEnd: 0.1, reference });
  assert.equal(itself.record.errors.linf, 0);
  bench.write("fine.csv", bench.read("fine.csv").split("\n").toSpliced(38, 1).join("\n"));
  await assert.rejects(
    () => runOne("upwind1", "sine-2d", { ...options, reference }),
    /lacks a value/,
  );
});
