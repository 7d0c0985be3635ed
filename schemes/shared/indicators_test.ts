import assert from "node:assert/strict";
import * as fc from "fast-check";
import { betaCentral, betaFourPoint, betaOneSided, sixPointExcess } from "./indicators.ts";
import { teno6Selector } from "./teno.ts";

// The formulas as they are usually printed.
function printed([a, b, c, d, e, g]) {
  const betas = [
    13 / 12 * (b - 2 * c + d) ** 2 + (b - d) ** 2 / 4,
    13 / 12 * (c - 2 * d + e) ** 2 + (3 * c - 4 * d + e) ** 2 / 4,
    13 / 12 * (a - 2 * b + c) ** 2 + (a - 4 * b + 3 * c) ** 2 / 4,
    (-11 * c + 18 * d - 9 * e + 2 * g) ** 2 / 36 + 13 / 12 * (2 * c - 5 * d + 4 * e - g) ** 2 +
    781 / 720 * (-c + 3 * d - 3 * e + g) ** 2,
  ];
  [a, b, d, e, g] = [a, b, d, e, g].map((value) => value - c);
  const beta6 = (a * (271779 * a - 2380800 * b - 3462252 * d + 1458762 * e - 245620 * g) +
    b * (5653317 * b + 17905032 * d - 7727988 * e + 1325006 * g) +
    d * (17195652 * d - 15880404 * e + 2863984 * g) +
    e * (3824847 * e - 1429976 * g) + 139633 * g * g) / 120960;
  return { betas, excess: beta6 - (4 * betas[0] + betas[1] + betas[2]) / 6 };
}

const entry = fc.tuple(fc.integer({ min: -999, max: 999 }), fc.integer({ min: -4, max: 0 })).map((
  [digits, power],
) => digits * 10 ** power);
const stencil = fc.array(entry, { minLength: 6, maxLength: 6 });
const seeded = { seed: 1, numRuns: 3000 };

Deno.test("the indicators equal their printed forms", () =>
  fc.assert(
    fc.property(stencil, (f) => {
      const [a, b, , d, e, g] = f.map((value) => value - f[2]), { betas, excess } = printed(f);
      const ours = [
        betaCentral(b, d),
        betaOneSided(d, e),
        betaOneSided(b, a),
        betaFourPoint(d, e, g),
        sixPointExcess(a, b, d, e, g),
      ];
      const size = Math.max(...f.map(Math.abs)) ** 2;
      [...betas, excess].forEach((expected, k) =>
        assert.ok(Math.abs(ours[k] - expected) <= 1e-12 * size)
      );
    }),
    seeded,
  ));

Deno.test("the TENO6 selection follows its definition, at any size up to 1e30", () =>
  fc.assert(
    fc.property(
      stencil,
      fc.constantFrom(0.2, 1e-3, 1e-6, 1e-10),
      fc.constantFrom(1, 2 ** 20, 2 ** 90),
      (f, cutoff, scale) => {
        const scaled = f.map((value) => value * scale), { betas, excess } = printed(scaled);
        const ratios = betas.map((beta) => 1 + Math.abs(excess) / (beta + 1e-40));
        const gammas = ratios.map((ratio) => (ratio / Math.max(...ratios)) ** 6),
          sum = gammas.reduce((x, y) => x + y);
        const expected = gammas.reduce(
          (mask, gamma, k) => gamma / sum < cutoff ? mask | 1 << k : mask,
          0,
        );
        assert.equal(teno6Selector(cutoff, 1e-40)(Float64Array.from(scaled), 2), expected);
      },
    ),
    seeded,
  ));

Deno.test("beside a jump of any size, TENO6 drops just the candidates that cross it", () => {
  for (const height of [1e-10, 1, 1e6, 1e30]) {
    const dropped = [1, 2, 3, 4, 5].map((jump) =>
      teno6Selector(1e-6, 1e-40)(
        Float64Array.from({ length: 6 }, (_, k) => k < jump ? 0 : height),
        2,
      )
    );
    assert.deepEqual(dropped, [0b0100, 0b0101, 0b1011, 0b1010, 0b1000]);
  }
});
