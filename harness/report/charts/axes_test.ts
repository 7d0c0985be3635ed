import assert from "node:assert/strict";
import * as fc from "fast-check";
import { markingOf, padded } from "./axes.ts";

/** The number that a reader takes a text for. */
const read = (text) =>
  Number(
    text.replace("−", "-").replace(/^(-?)10(?=[⁻⁰¹²³⁴-⁹])/, "$11×10").replace("×10", "e")
      .replace("⁻", "-").replace(/[⁰¹²³⁴-⁹]/g, (char) => "⁰¹²³⁴⁵⁶⁷⁸⁹".indexOf(char)),
  );

function checkAxis(values, log, length) {
  const domain = padded(values, log), [low, high] = domain;
  const { label, values: ticks, texts } = markingOf({ label: "u", domain, log }, length / 65);
  const seen = `${label}: ${texts} on ${domain}`;
  const [, sign, shift, factor] = /^u(?: ([−+]) (\S+))?(?: \(×(\S+)\))?$/.exec(label);
  assert.ok(ticks.length >= 2 && ticks.length <= 9, seen);
  assert.equal(new Set(texts).size, texts.length, seen);
  ticks.forEach((tick, k) => {
    const meant = read(texts[k]) * read(factor ?? "1") +
      (sign === "+" ? -1 : 1) * read(shift ?? "0");
    assert.ok(low <= tick && tick <= high, seen);
    assert.ok(Math.abs(meant - tick) <= (log ? 1e-15 * tick : 3e-3 * (high - low)), seen);
    assert.ok(texts[k].length <= (log ? 11 : 8), seen);
  });
}

const power = (min, max) =>
  fc.integer({ min: 100 * min, max: 100 * max }).map((k) => 10 ** (k / 100));
const length = fc.integer({ min: 50, max: 380 }), SEEDED = { seed: 1, numRuns: 3000 };

Deno.test("the ticks of a logarithmic axis differ, and say where they are", () => {
  const ratio = fc.oneof(power(0, 1), power(0, 8), power(0, 150));
  fc.assert(
    fc.property(power(-150, 150), ratio, (low, ratio) => checkAxis([low, low * ratio], true, 300)),
    SEEDED,
  );
  for (const values of [[1, 400], [7.4], [5e-324, 1e308], [0, NaN], []]) {
    checkAxis(values, true, 300);
  }
});

Deno.test("so do those of a linear axis, at any scale and however far from zero", () => {
  fc.assert(
    fc.property(
      fc.oneof(power(-6, 6), power(-290, 290)),
      power(-17, 3),
      fc.constantFrom(-1, 0, 1),
      length,
      (size, share, sign, length) => checkAxis([sign * size, (sign + share) * size], false, length),
    ),
    SEEDED,
  );
  for (const values of [[0], [0, 5e-324], [-1e308, 1e308], [1, NaN]]) checkAxis(values, false, 300);
});
