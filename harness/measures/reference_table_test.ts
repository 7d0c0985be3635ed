import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { Workbench } from "../testing/workbench.ts";
import { interpolate, readCurve } from "./reference_table.ts";

const CLEAN = "x,rho\n0.0,1.5\n0.5,0.001\n1.0,-2.0\n",
  CURVE = { x: [0, 0.5, 1], values: [1.5, 0.001, -2] };
const read = (bench, content) =>
  readCurve(bench.write("r.csv", content), ["rho", "u", "p"], [0, 1]);

Deno.test("a reference reads the same however it was saved", async () => {
  using bench = new Workbench();
  const european = CLEAN.replaceAll(",", ";").replaceAll(".", ",");
  const forms = [
    CLEAN,
    european,
    `sep=;\n${european};\n;\n`,
    european.replaceAll(";", "\t"),
    european.replaceAll(";", "   "),
    european.replace(/[^;\n]+/g, '"$&"').replaceAll(";", ","),
    `\ufeff${CLEAN}`,
    Buffer.from(`\ufeff${CLEAN}`, "utf16le"),
    Buffer.from(CLEAN, "utf16le").swap16(),
    CLEAN.replaceAll("\n", "\r\n"),
    CLEAN.replaceAll("\n", "\r"),
    CLEAN.replaceAll("\n", ",\n\n"),
    `Sod's tube, run 2\n# t = 0.2, x in m\n${CLEAN}# end\n`,
    `# ${CLEAN}`,
    CLEAN.replaceAll("\n", ",\n").replace("rho,", "rho,p"),
    CLEAN.replace("x,rho", "X [m], Density (kg/m3)"),
    CLEAN.replace("x,rho\n", ""),
    ...["V1,V2", "x,rho_exact", "x/L,rho/rho0", "# Sod's tube, pressure ratio 10"]
      .map((header) => CLEAN.replace("x,rho", header)),
    CLEAN.replace("x,rho", "x,rho\nm,kg/m3"),
    'TITLE = "tube"\nVARIABLES = "x", "rho"\n0 1.5\n0.5 0.001\n1 -2\n',
    "  0.0D+00  1.5D+00\n  5.0D-01  1.0D-03\n  1.0D+00 -0.2+001\n",
    "x,rho\n1,-2\n.5,1e-3\n0,1.5\n",
    "i,p,RHO,x\n0,9,1.5,0\n1,9,0.001,0.5\n2,9,-2,1\n",
    '"x" "rho"\n"1" 0 1.5\n"2" 0.5 0.001\n"3" 1 -2\n',
    '"","x","p","rho"\n"1",0,NA,1.5\n"2",0.5,NA,0.001\n"3",1,9,-2\n',
    "3\n 0.0E+00 1.5E+00\n 5.0E-01 1.0E-03\n 1.0E+00-2.0E+00\n",
    ...[
      "# columns: x p rho",
      "# 1:x 2:pressure 3:density",
      "# [1]=x1 [2]=P [3]=d",
      "# column 1 = x\n# column 2 = energy density\n# column 3 = density",
      "# x1v press den",
      "x x1 rho",
      "x den rho",
      "# x p rho\n# x is central",
      "# Position Sound Speed Density",
      '"Points:0" "Pressure" "Density"',
      'VARIABLES = "X"\n"P"\n"RHO"\nZONE I= 3, F=POINT',
    ].map((header) => `${header}\n0 9 1.5\n0.5 9 0.001\n1 9 -2\n`),
    ",x,rho\n0,0,1.5\n1,0.5,0.001\n2,1,-2\n",
  ];
  for (const form of forms) {
    assert.deepEqual(await read(bench, form).catch((error) => error.message), CURVE, String(form));
  }
});

Deno.test("a doubtful reference is refused with the line and the cause", async () => {
  using bench = new Workbench();
  const faults = [
    [CLEAN.replace("0.001", "NaN"), /line 3 has "NaN"/],
    [CLEAN.replace("0.5,", "#DIV/0!,"), /line 3 has "#DIV\/0!"/],
    [CLEAN.replace("1.5", "****"), /line 2 has "\*+"/],
    [CLEAN.replace(",0.001", ""), /line 3 has 1 values where 2/],
    [CLEAN.replaceAll(".", ","), /line 2 has 4 values where 2.*semicolons/],
    [CLEAN.replace("rho", "p"), /line 1 has no column named rho/],
    [CLEAN.replace("rho", "velocity"), /it holds x, velocity/],
    [CLEAN.replace("rho", "p_exact"), /it holds x, p_exact/],
    ..."p0 Pressure/Pa Bz mass_fraction rho_err 1/rho rho*u drho/dx d(rho) ln(rho)".split(" ")
      .map((name) => [CLEAN.replace("rho", name), /no column named rho/]),
    ...["ln(rho)", "Density (log)"].map((name) => [`# x ${name}\n0 1\n1 2\n`, /no column named/]),
    [CLEAN.replace("x,", "time,"), /no column named x/],
    [CLEAN.replace("x,rho", "# pressure at the end"), /line 1 says "pressure/],
    ["VARIABLES = x rho\nZONE F=BLOCK\n0 1\n1 1\n", /BLOCK order/],
    [Buffer.from("\x89HDF\r\n", "latin1"), /binary file \(HDF5\)/],
    [new Uint8Array(Float64Array.of(0, 1, 2).buffer), /binary file/],
    ["x,rho,rho\n0,1,2\n1,1,2\n", /names rho twice/],
    ["0 0.0 1 0\n1 1.0 1 0\n", /no header above it/],
    ["x;rho\n0;1,250\n1;2,500\n", /line 2: the comma could be/],
    ["x;rho\n0;1,5\n1;1.250\n", /line 2 has a comma in a number and line 3 a point/],
    [CLEAN.replace("0.5,", "1.5,"), /line 4: x = 1 is out of order/],
    [CLEAN.replace("1.0,", "0.7,"), /covers x from 0 to 0.7/],
    ["x,rho\n0.5,1\n", /covers x from/],
    ["", /no line holds two numbers/],
    [new Uint8Array(33 * 2 ** 20), /limit is 32 MB/],
  ];
  for (const [content, message] of faults) await assert.rejects(read(bench, content), message);
});

Deno.test("interpolation is linear, and takes the mean on a jump", () => {
  assert.deepEqual(
    [...interpolate({ x: [0, 1, 1, 3], values: [0, 4, 8, 0] }, [-1, 0.25, 1, 2, 4])],
    [0, 1, 6, 4, 0],
  );
});

Deno.test("interpolation does not depend on the unit of x", () => {
  for (const unit of [2 ** -40, 2 ** 40]) {
    const curve = { x: [0, unit, unit, 3 * unit], values: [0, 4, 8, 0] };
    assert.deepEqual([...interpolate(curve, [unit / 4, unit, 2 * unit])], [1, 6, 4]);
  }
});

Deno.test("any variable can be asked for", async () => {
  using bench = new Workbench();
  for (const text of ["x pressure rho\n0 7 1\n1 8 1\n", "0.0 1 0 7\n1.0 1 0 8\n"]) {
    const curve = await readCurve(bench.write("r.txt", text), ["rho", "u", "p"], [0, 1], "p");
    assert.deepEqual(curve.values, [7, 8]);
  }
});

Deno.test("a run against its own saved field has no error", async () => {
  using bench = new Workbench();
  await bench.run("solve --scheme mp5 --case lax --out own.csv");
  const { runs } = JSON.parse(
    (await bench.run("bench --scheme mp5 --case lax --reference own.csv --json")).stdout,
  );
  assert.deepEqual(runs[0].errors, { l1: 0, l2: 0, linf: 0 });
});
