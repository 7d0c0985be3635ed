import assert from "node:assert/strict";
import { join } from "node:path";
import { toJsonSchema } from "@valibot/to-json-schema";
import { PluginRegistry } from "../registry/registry.ts";
import { ROOT, schemeSource, Workbench } from "../testing/workbench.ts";
import { readStudy } from "./study_file.ts";
import { STUDY_SCHEMA } from "./study_schema.ts";

Deno.test("study.schema.json is the schema that is enforced (update it with: deno task test -- --update)", () => {
  const schema = toJsonSchema(STUDY_SCHEMA, {
    ignoreActions: ["finite", "check"],
    overrideAction: ({ valibotAction, jsonSchema }) =>
      valibotAction.type === "regex" && valibotAction.requirement.flags
        ? { ...jsonSchema, pattern: "^[A-Za-z][\\w-]{0,47}$" }
        : undefined,
    errorMode: "ignore",
  });
  const path = join(ROOT, "study.schema.json");
  if (Deno.args.includes("--update")) {
    Deno.writeTextFileSync(path, JSON.stringify(schema, null, 2) + "\n");
  }
  assert.deepEqual(JSON.parse(Deno.readTextFileSync(path)), JSON.parse(JSON.stringify(schema)));
});

Deno.test("a mistake is reported with its line and path", async () => {
  using bench = new Workbench();
  const tube = (more) =>
    `{"cases": ["sod",\n{"name": "tube", "left": [1, 0, 1], "right": [1, 0, 2], "tEnd": 1 ${more}}]}`;
  const faults = [
    ['{\n"schemes": ["mp5" "teno5"]}', /line 2: comma expected/],
    ["", /line 1: value expected/],
    ['{"shemes": []}', /shemes is not a known field. Did you mean schemes\?/],
    ['{"cfl": 1,\n"cfl": 2}', /line 2: cfl is given twice/],
    ['{"cfl": "x"}', /cfl: expected number/],
    ['{"cfl": 11}', /cfl: cfl is 11/],
    ['{"version": 2}', /reads 1, not 2/],
    ['{"schemes": []}', /schemes: give at least one/],
    [
      '{"schemes": ["mp5",\n\n"mp6"]}',
      /line 3: schemes\[1\]: Unknown scheme "mp6". Did you mean mp5/,
    ],
    [
      '{"schemes": [{"name": "teno5", "parameters": {"cutoff": [1e-3, 7]}}]}',
      /schemes\[0\]: teno5: cutoff is 7/,
    ],
    ['{"n": [50, 0]}', /n\[1\]: n is 0/],
    ['{"plugins": ["none.ts"]}', /plugins\[0\]: .*no such file/],
    [tube("").replace("[1, 0, 2]", "[1, 0, -2]"), /line 2: cases\[1\].right: The state has p = -2/],
    [tube("").replace("[1, 0, 1]", "[1, 0]"), /cases\[1\].left: .*\[rho, u, p\]/],
    [tube("").replace("tube", "../x"), /cases\[1\].name: .* is not allowed/],
    [tube("").replace("tube", "lax"), /cases\[1\].name: .*taken/],
    [tube(', "at": 3'), /cases\[1\].at: The jump must lie inside/],
    [tube(', "tend": 3'), /cases\[1\].tend is not a known field/],
    [tube(', "equationParameters": {"gamma": 0.5}'), /gamma is 0.5/],
  ];
  for (const [text, message] of faults) {
    await assert.rejects(readStudy(new PluginRegistry(), bench.write("study.json", text)), message);
  }
});

Deno.test("paths are the file's, Riemann data match the named case, and flags override", async () => {
  using bench = new Workbench();
  bench.write("sub/mine.ts", schemeSource("mine", "return f[i];"));
  bench.write(
    "sub/study.json",
    `\ufeff{ // comment
    "plugins": ["mine.ts"], "schemes": ["mine"], "n": [30],
    "cases": ["sod", { "name": "tube", "left": [1, 0, 1], "right": [0.125, 0, 0.1], "tEnd": 0.2 },], }`,
  );
  const { runs } = JSON.parse((await bench.run("bench sub/study.json --n 50 --json")).stdout);
  assert.deepEqual(runs.map((run) => [run.case, run.scheme, run.n]), [["sod", "mine", [50]], [
    "tube",
    "mine",
    [50],
  ]]);
  assert.deepEqual(runs[0].errors, runs[1].errors);
});
