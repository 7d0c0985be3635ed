import assert from "node:assert/strict";
import { sampleRun } from "../../testing/sample_run.ts";
import { benchSummary } from "../summary.ts";
import { Styles } from "./styles.ts";

const stylesOf = (runs) =>
  new Styles({
    runs,
    schemes: [...new Set(runs.map(({ scheme }) => scheme))].map((label) => ({ label })),
  });
const inGrey = ({ dash, marker, filled }) => `${dash} ${marker} ${!!filled}`;
const distinct = (items) => new Set(items).size === items.length;

Deno.test("35 schemes differ in grey, and so do the settings and grids of one", () => {
  const many = Array.from({ length: 35 }, (_, k) => sampleRun({ scheme: `s${k}` }));
  assert.ok(distinct(stylesOf(many).among(many).map(inGrey)));
  const crossed = ["a", "b", "c"].flatMap((scheme) =>
    [0.2, 0.4].flatMap((cfl) =>
      ["rk4", "ssp-rk3"].flatMap((integrator) =>
        [[50], [100]].map((n) => sampleRun({ scheme, cfl, integrator, n }))
      )
    )
  );
  const styles = stylesOf(crossed), all = styles.among(crossed);
  assert.ok(distinct(all.map(inGrey)) && distinct(all.map(({ label }) => label)));
  assert.equal(all[2].label, "a, ssp-rk3, CFL 0.2, 50 cells");
  assert.ok(all.every(({ colour }, k) => colour === styles.ofScheme(crossed[k].scheme).colour));
});

Deno.test("a CFL number that only follows the grid does not split a curve", () => {
  const runs = [[20, 0.05], [40, 0.03]].map(([n, cfl]) => sampleRun({ n: [n], cfl }));
  assert.deepEqual(runs.map((run) => stylesOf(runs).ofRun(run).label), ["a", "a"]);
});

Deno.test("a table of costs names the engines only if they differ", () => {
  const last = (engines) =>
    benchSummary(engines.map((engine) => sampleRun({ engine }))).rows.map(({ cells }) =>
      cells.at(-1)
    );
  assert.deepEqual(last(["js", "native"]), ["js", "native"]);
  assert.deepEqual(last(["js", "js"]), ["20 ms", "20 ms"]);
});
