import assert from "node:assert/strict";
import * as fc from "fast-check";
import neno6Tuned from "../neno6_tuned.ts";
import { tunedBlend } from "./tuned_blend.ts";

const weights = Deno.readTextFileSync(neno6Tuned.parameters.weights);
const shipped = neno6Tuned.create({ weights }, { dx: 1 });
const valueOf = (kernel, stencil) => kernel(Float64Array.from(stencil), 2);

const number = (most) => fc.integer({ min: -1000, max: 1000 }).map((k) => most * k / 1000);
const list = (length, most) => fc.array(number(most), { minLength: length, maxLength: length });
const seeded = { seed: 1, numRuns: 2000 };

Deno.test("neno6-tuned's value follows any scale and shift of the data", () =>
  fc.assert(
    fc.property(list(6, 1), number(30), number(100), fc.boolean(), (f, power, shift, isNegated) => {
      const scale = (isNegated ? -1 : 1) * 10 ** power;
      const moved = valueOf(shipped, f.map((x) => scale * (x + shift))) / scale - shift;
      assert.ok(Math.abs(moved - valueOf(shipped, f)) < 1e-5);
    }),
    seeded,
  ));

Deno.test("whatever the network says, a clean jump gives the value of its upwind side", () =>
  fc.assert(
    fc.property(list(4, 20), fc.integer({ min: 1, max: 5 }), (outputs, jump) => {
      const f = [0, 1, 2, 3, 4, 5].map((k) => +(k >= jump));
      assert.equal(valueOf(tunedBlend(() => outputs), f), f[2]);
    }),
    seeded,
  ));

Deno.test("with outputs of zero, the candidates are those of the linear scheme", () => {
  // A sine of 12 points a wavelength is unresolved at its peak. The linear scheme misses by 6e-4.
  const k = 2 * Math.PI / 12, f = [-2, -1, 0, 1, 2, 3].map((i) => Math.cos(k * (i - 0.2)));
  let asked = false;
  const value = valueOf(tunedBlend(() => (asked = true, [0, 0, 0, 0])), f);
  assert.ok(asked && Math.abs(value - Math.cos(0.3 * k) * (k / 2) / Math.sin(k / 2)) < 2e-3);
});
