import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import * as fc from "fast-check";
import { decode } from "fast-png";
import { create } from "fontkit";
import { InputError } from "../../io/input_error.ts";
import { fontFile } from "../drawing/package_file.ts";
import { spansOf } from "../drawing/text.ts";
import { paletteOf, pictureOf } from "./colour_maps.ts";
import { curveFigure } from "./curve_figure.ts";
import { fieldFigure } from "./field_figure.ts";

const font = create(Buffer.from(fontFile()));

/** Left, top, right and bottom, by the font's own widths. */
function boundsOf({ text, size, at: [x, y], anchor, upright }) {
  const spans = spansOf(text, size);
  assert.ok(spans.every((span) => span.size >= 7), text);
  const width = spans.flatMap(({ text, size }) =>
    font.glyphsForString(text).map(({ advanceWidth }) => advanceWidth * size / font.unitsPerEm)
  ).reduce((a, b) => a + b, 0);
  const up = Math.max(...spans.map(({ size, rise }) => rise + 0.73 * size)), down = 0.21 * size;
  const before = width * { start: 0, middle: 0.5, end: 1 }[anchor];
  return upright
    ? [x - up, y + before - width, x + down, y + before]
    : [x - before, y - up, x - before + width, y + down];
}

const overlap = (a, b) => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
const edges = ({ x, y, width, height }) => [x, y, x + width, y + height];

function checkTexts({ width, height, shapes }) {
  const taken = shapes.filter(({ kind }) => kind === "clipped")
    .map(({ box }) => ({ text: "a frame", bounds: edges(box) }));
  for (const shape of shapes.filter(({ kind }) => kind === "text")) {
    const bounds = boundsOf(shape), hit = taken.find((other) => overlap(bounds, other.bounds));
    assert.ok(!hit, `${shape.text} overlaps ${hit?.text}`);
    assert.ok(
      bounds[0] >= 0 && bounds[1] >= 0 && bounds[2] <= width && bounds[3] <= height,
      `${shape.text} is cut off`,
    );
    taken.push({ text: shape.text, bounds });
  }
}

const label = fc.constantFrom(
  "ρ",
  "L₁ error / least error",
  "WWW MMM ω∞ жщ",
  "teno6-opt:cutoff=1e-5, ssp-rk104, CFL 0.25",
  "neno6:weights=/a/very/long/path/to/some/weights_of_mine.json",
);
const range = fc.constantFrom([0, 1], [-0.0123, 0.0456], [1000, 1000.001], [1e-9, 3e4], [
  -3e7,
  9e7,
]);
const outline = fc.record({
  size: fc.oneof(
    fc.integer({ min: 50, max: 190 }),
    fc.tuple(fc.integer({ min: 50, max: 190 }), fc.integer({ min: 40, max: 220 })),
  ),
  columns: fc.integer({ min: 1, max: 3 }),
  lettered: fc.boolean(),
});

Deno.test("at any size, no text overlaps, is cut off or is under 7 pt, or the size is refused", () => {
  let drawn = 0;
  const panel = fc.record({ title: fc.option(label, { nil: undefined }), label, range });
  const panels = fc.array(panel, { minLength: 1, maxLength: 5 });
  const check = (outline, panels, x, isField) => {
    let drawing;
    try {
      const [{ label, range }] = panels, window = [x, range];
      const patch = { values: new Float64Array(4), n: [2, 2], domain: window, block: [1, 1] };
      ({ drawing } = isField
        ? fieldFigure(
          outline,
          { window, axes: ["x", "y"], shape: 0.7, colours: { map: "grey", label, range } },
          panels.map(({ title }) => ({ title, patch })),
        )
        : curveFigure(
          outline,
          panels.map(({ title, label, range }) => ({
            title,
            x: { label: panels[0].label, domain: x },
            y: { label, domain: range, log: range[0] === 1e-9 },
            curves: [{ style: { label, colour: "#000000" }, points: [] }],
          })),
        ));
    } catch (error) {
      if (error instanceof InputError) return;
      throw error;
    }
    drawn++;
    checkTexts(drawing);
    [outline.size].flat().forEach((mm, k) =>
      assert.ok(Math.abs([drawing.width, drawing.height][k] / 72 * 25.4 - mm) < 1e-9)
    );
  };
  fc.assert(fc.property(outline, panels, range, fc.boolean(), check), { seed: 1, numRuns: 200 });
  assert.ok(drawn > 120, `${drawn}`);
});

Deno.test("an inset hides no point of a curve, even of one that fills the panel", () => {
  for (const at of [(x) => x < 0.5 ? 1 : 0, (x) => x, (x) => Math.sin(90 * x), () => 3]) {
    const points = Array.from({ length: 300 }, (_, k) => [k / 299, at(k / 299)]);
    const curves = [{
      style: { label: "", colour: "#123456", marker: "circle" },
      points,
      markers: "all",
    }];
    const { drawing } = curveFigure({}, [{
      x: { label: "x" },
      y: { label: "y" },
      curves,
      inset: [[0.45, 0.55]],
    }]);
    const { shapes } = drawing.shapes.find(({ kind }) => kind === "clipped");
    const inset = edges(shapes.find(({ kind }) => kind === "clipped").box);
    const { centres } = shapes.find(({ kind }) => kind === "circles");
    assert.equal(centres.length, 300);
    assert.ok(centres.every(([x, y]) => !overlap([x, y, x, y], inset)), `${at}`);
  }
});

Deno.test("the colour maps grow lighter all the way, and a picture has its first row at the bottom", () => {
  const lightness = (rgb) => {
    const [r, g, b] = rgb.map((c) => c > 10 ? ((c / 255 + 0.055) / 1.055) ** 2.4 : c / 3294.6);
    const y = 0.2126 * r + 0.7152 * g + 0.0722 * b;
    return y > 0.008856 ? 116 * Math.cbrt(y) - 16 : 903.3 * y;
  };
  for (const map of ["viridis", "magma", "inferno", "plasma", "cividis", "grey"]) {
    const levels = paletteOf(map).map(lightness), rise = levels.at(-1) - levels[0];
    assert.ok(rise > 70, map);
    assert.ok(levels.slice(4).every((level, k) => level > levels[k]), map);
  }
  const { data } = decode(pictureOf([2, 2], "grey", (cell) => [-1, 0.5, NaN, 2][cell]));
  assert.deepEqual([...data], [255, 254, 0, 127]);
});
