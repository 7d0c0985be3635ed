import assert from "node:assert/strict";
import { svgOf } from "../drawing/svg.ts";
import { planesFigure } from "../figures/planes.ts";
import { scaleOf } from "../figures/scales.ts";
import { traceContours } from "./contours.ts";
import { patchOf, rangeWithin } from "./patch.ts";
import { SLOW } from "../../testing/workbench.ts";

const domain = [[0, 1], [0, 1]];

function field(n, at) {
  const values = new Float64Array(n[0] * n[1]);
  for (let k = 0; k < values.length; k++) {
    values[k] = at((k % n[0] + 0.5) / n[0], (Math.floor(k / n[0]) + 0.5) / n[1]);
  }
  return { n, domain, values };
}

function draw(n, at) {
  const patch = patchOf(field(n, at), domain);
  const scale = scaleOf([patch], domain, { label: "ρ" }, { show: "contours" });
  return planesFigure({ name: "f" }, "c", [{ patch }], scale, { window: domain });
}

Deno.test("averaging keeps a plane in its place, and a zoom keeps every cell", () => {
  const n = [2051, 1500], whole = field(n, (x, y) => x + 2 * y);
  const patch = patchOf(whole, domain), exact = field(patch.n, (x, y) => x + 2 * y).values;
  assert.ok(patch.values.length <= 1024 ** 2);
  assert.ok(patch.values.every((value, k) => Math.abs(value - exact[k]) < 1.5 / 1500));
  const { block, domain: [[x], [y]], values } = patchOf(whole, [[0.5, 0.6], [0.2, 0.3]]);
  assert.deepEqual(block, [1, 1]);
  assert.ok(Math.abs(values[0] - (x + 0.5 / n[0] + 2 * (y + 0.5 / n[1]))) < 1e-14);
});

Deno.test(
  "the largest field, even of noise, gives a small figure that says it is averaged",
  SLOW,
  () => {
    const { drawing, caption } = draw([4096, 4096], (x, y) => x + (1e9 * x * x * y * y) % 1);
    const { length } = svgOf(drawing, caption).text;
    assert.ok(length > 1e4 && length < 2.5e6, `${length}`);
    assert.match(caption, /means over \d+×\d+ cells/);
  },
);

Deno.test("a caption tells the first level from the last", () => {
  assert.match(draw([40, 40], (x) => 1000 + x).caption, /from 1000\.04 to 1000\.96\.$/);
});

Deno.test("contours lie at their levels, and neither they nor the scale see solid cells", () => {
  const isSolid = (x, y) => x > 0.5 && y < 0.4, levels = [0.33, 0.61, 0.87];
  const patch = patchOf(field([40, 20], (x, y) => isSolid(x, y) ? NaN : x), domain);
  const { lines } = traceContours(patch, levels, ([x, y]) => [100 * x, 100 * y]);
  const ends = lines.map((line) => {
    const xs = line.filter((_, k) => k % 2 === 0), ys = line.filter((_, k) => k % 2);
    return [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)]
      .map((value) => Number(value.toFixed(6)));
  });
  assert.deepEqual(ends, [[33, 33, 2.5, 97.5], [61, 61, 42.5, 97.5], [87, 87, 42.5, 97.5]]);
  assert.deepEqual(rangeWithin([patch], [[0, 1], [0, 0.4]]), [0.0125, 0.4875]);
});
