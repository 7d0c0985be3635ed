// The shape of the project: what it exports, and which way its imports run.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT } from "./harness/testing/workbench.ts";
import { VERSION } from "./harness/version.ts";
import * as api from "./mod.ts";

const PLUGINS = ["schemes", "equations", "integrators"];
const BELOW_MEASURES = [
  ...PLUGINS,
  "compiler",
  "fluxes",
  "solver",
  "cases",
  "io",
  "guards",
  "registry",
  "engine",
];
const UP_TO_RESULTS = [...BELOW_MEASURES, "measures", "planning", "running", "results"];

/** What each part may import, besides itself. */
const ALLOWED = {
  schemes: [],
  equations: [],
  integrators: [],
  io: [],
  compiler: [],
  fluxes: ["equations"],
  solver: [...PLUGINS, "compiler", "fluxes"],
  cases: ["equations", "solver"],
  guards: [...PLUGINS, "solver", "cases", "fluxes", "io"],
  registry: [...PLUGINS, "cases", "fluxes", "io", "guards"],
  engine: BELOW_MEASURES,
  measures: BELOW_MEASURES,
  planning: [...BELOW_MEASURES, "measures"],
  running: [...BELOW_MEASURES, "measures", "planning"],
  results: UP_TO_RESULTS,
  golden: UP_TO_RESULTS,
  conform: UP_TO_RESULTS,
  perf: UP_TO_RESULTS,
  training: UP_TO_RESULTS,
  report: [...UP_TO_RESULTS, "training"],
  library: [...UP_TO_RESULTS, "golden"],
  cli: [...UP_TO_RESULTS, "golden", "conform", "perf", "training", "report", "library"],
  // The files directly in that folder.
  harness: [],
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
      assert.match(
        target,
        /(solver|compiler)\/|\/(scheme|equation|forms|integrator|combine|flux)\.ts/,
        file,
      );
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
    "defineFlux",
    "defineIntegrator",
    "defineScheme",
    "denseNetwork",
    "formatTable",
    "runStudy",
  ]);
});

Deno.test("the three places that give the version agree", () => {
  for (const file of ["deno.json", "package.json"]) {
    assert.equal(JSON.parse(read(file)).version, VERSION);
  }
});
