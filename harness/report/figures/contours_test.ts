import assert from "node:assert/strict";
import { contourFigures, planeSolution } from "./contours.ts";
import { patchOf } from "./patch.ts";

const FACTS = { name: "c", variables: ["rho"], domain: [[0, 1], [0, 1]] };

function field(n, at) {
  const values = new Float64Array(n[0] * n[1]);
  for (let k = 0; k < values.length; k++) {
    values[k] = at((k % n[0] + 0.5) / n[0], (Math.floor(k / n[0]) + 0.5) / n[1]);
  }
  return values;
}

function draw(n, at) {
  const run = { id: "r", record: { n, time: 1 } }, style = { label: "s" };
  return contourFigures(FACTS, [planeSolution(FACTS, { run, style, values: field(n, at) })])[0][0];
}

Deno.test("averaging keeps a plane in its place, and a zoom keeps every cell", () => {
  const n = [2051, 1500], whole = { ...FACTS, n, values: field(n, (x, y) => x + 2 * y) };
  const patch = patchOf(whole, FACTS.domain), exact = field(patch.n, (x, y) => x + 2 * y);
  assert.ok(patch.values.length <= 1024 ** 2);
  assert.ok(patch.values.every((value, k) => Math.abs(value - exact[k]) < 1.5 / 1500));
  const { block, domain: [[x], [y]], values } = patchOf(whole, [[0.5, 0.6], [0.2, 0.3]]);
  assert.deepEqual(block, [1, 1]);
  assert.ok(Math.abs(values[0] - (x + 0.5 / n[0] + 2 * (y + 0.5 / n[1]))) < 1e-14);
});

Deno.test("the largest field, even of noise, gives a small figure that says it is averaged", () => {
  const { svg, caption } = draw([4096, 4096], (x, y) => x + (1e9 * x * x * y * y) % 1);
  assert.ok(svg.text.length > 1e4 && svg.text.length < 2.5e6, `${svg.text.length}`);
  assert.match(caption, /means over \d+×\d+ cells/);
});

Deno.test("a caption tells the first level from the last", () => {
  assert.match(draw([40, 40], (x) => 1000 + x).caption, /from 1000\.04 to 1000\.96\.$/);
});
