// The shape of the project: what it exports, and which way its imports run.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT } from "./harness/testing/workbench.ts";
import { VERSION } from "./harness/version.ts";
import * as api from "./mod.ts";

const PLUGINS = ["schemes", "equations", "integrators"];
const BELOW_STUDIES = [...PLUGINS, "solver", "cases", "io", "guards", "registry"];
const UP_TO_STUDIES = [...BELOW_STUDIES, "studies"];

/** What each part may import, besides itself. "harness" is the files directly in that folder. */
const ALLOWED = {
  schemes: [],
  equations: [],
  integrators: [],
  io: [],
  solver: PLUGINS,
  cases: ["equations", "solver"],
  guards: [...PLUGINS, "solver", "cases", "io"],
  registry: [...PLUGINS, "cases", "io", "guards"],
  studies: BELOW_STUDIES,
  golden: UP_TO_STUDIES,
  conform: UP_TO_STUDIES,
  perf: UP_TO_STUDIES,
  training: UP_TO_STUDIES,
  report: [...UP_TO_STUDIES, "training"],
  harness: [...UP_TO_STUDIES, "golden"],
  cli: [...UP_TO_STUDIES, "golden", "conform", "perf", "training", "report", "harness"],
};

const partOf = (file) => /^harness\/(\w+)\//.exec(file)?.[1] ?? file.split("/")[0];
const read = (file) => Deno.readTextFileSync(join(ROOT, file));
const sources = [...PLUGINS, "harness"].flatMap((folder) =>
  readdirSync(join(ROOT, folder), { recursive: true }).map((name) => `${folder}/${name}`)
)
  .filter((file) =>
    file.endsWith(".ts") && !file.endsWith("_test.ts") && partOf(file) !== "testing"
  );
const importsOf = (file) =>
  [...read(file).matchAll(/(?:from |import\()"(\.[^"]+)"/g)].map(([, path]) =>
    join(dirname(file), path)
  );

Deno.test("imports run one way", () => {
  assert.ok(sources.length > 100);
  for (const file of sources) {
    for (const target of importsOf(file).filter((target) => target !== "harness/version.ts")) {
      assert.ok(
        [partOf(file), ...ALLOWED[partOf(file)]].includes(partOf(target)),
        `${file} imports ${target}`,
      );
    }
  }
});

Deno.test("the solver knows only interfaces, and touches no file or console", () => {
  for (const file of sources.filter((file) => partOf(file) === "solver")) {
    for (const target of importsOf(file)) {
      assert.match(target, /solver\/|\/(scheme|equation|integrator)\.ts/, file);
    }
    assert.doesNotMatch(read(file), /\bDeno\.|\bconsole\.|node:/, file);
  }
});

Deno.test("the exports are the promised ones", () => {
  assert.deepEqual(Object.keys(api), [
    "InputError",
    "createRegistry",
    "defineCase",
    "defineEquation",
    "defineIntegrator",
    "defineScheme",
    "formatTable",
    "runStudy",
  ]);
});

Deno.test("the three places that give the version agree", () => {
  for (const file of ["deno.json", "package.json"]) {
    assert.equal(JSON.parse(read(file)).version, VERSION);
  }
});
