// The networks in weights/, against their records and their targets.
import assert from "node:assert/strict";
import { sha256 } from "../io/files.ts";
import { assertRelative, runOne } from "../testing/runs.ts";
import { INVARIANT_DEFAULT } from "./invariant_course.ts";
import { NENO6_DEFAULT } from "./neno6_course.ts";
import { TRAINING_RECORD } from "./record.ts";

async function measured(scheme: string, subject: string, options?: Parameters<typeof runOne>[2]) {
  const { record: { errors, overshoot, failure } } = await runOne(scheme, subject, options);
  assert.ok(errors && overshoot !== null, `${scheme} on ${subject}: ${failure?.reason}`);
  return { ...errors, overshoot };
}

const onSine = (scheme: string, n: number) => measured(scheme, "sine", { n: [n], cfl: 0.01 });

const geometricMean = (ratios: number[]) =>
  ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length);

for (
  const [model, { recipe }] of [["neno6", NENO6_DEFAULT], ["neno6-inv", INVARIANT_DEFAULT]] as const
) {
  Deno.test(`${model}'s record is that of its weights and of the default recipe`, async () => {
    const file = (ending: string) => new URL(`../../weights/${model}${ending}`, import.meta.url);
    const record = (await TRAINING_RECORD.read(file(".record.json")))!;
    assert.equal(record.weightsSha256, sha256(await Deno.readFile(file(".json"))));
    assert.deepEqual([record.model, record.recipe], [model, recipe]);
    assert.deepEqual([record.history.length, record.stencils.length], [recipe.epochs, 4]);
  });
}

/** L1 errors of the authors' network at the default resolutions. */
const AUTHORS = {
  "multiwave": 0.033921,
  "shock-collision": 0.0061361,
  "compound-wave": 0.027731,
  "sod": 0.0050927,
  "lax": 0.015648,
  "shu-osher": 0.04659,
};

Deno.test("neno6 is at least as accurate as the authors' network on the non-smooth cases", async () => {
  const ratios = [];
  for (const [subject, l1] of Object.entries(AUTHORS)) {
    ratios.push((await measured("neno6", subject)).l1 / l1);
  }
  assert.ok(Math.max(...ratios) <= 1.1 && geometricMean(ratios) <= 1, ratios.join());
});

Deno.test("neno6 is within 1.1 of the NENO6 column of the paper's Table 2", async () => {
  for (const [n, linf] of [[10, 0.0155788], [20, 0.00215545], [40, 8.77273e-5], [60, 1.76646e-5]]) {
    assert.ok((await onSine("neno6", n)).linf <= 1.1 * linf, `N = ${n}`);
  }
});

Deno.test("neno6-inv has the linear scheme's error on the sine", async () => {
  for (const n of [20, 30, 60]) {
    assertRelative((await onSine("neno6-inv", n)).l1, (await onSine("linear6-opt", n)).l1, 0.01);
  }
});

Deno.test("neno6-inv beats teno6-opt by 5%, with no more overshoot than 1% of the jump", async () => {
  const ratios = [];
  for (const subject of [...Object.keys(AUTHORS), "double-rarefaction", "strong-shock"]) {
    const ours = await measured("neno6-inv", subject), teno = await measured("teno6-opt", subject);
    assert.ok(ours.overshoot <= teno.overshoot + 0.01, `${subject}: overshoot ${ours.overshoot}`);
    ratios.push(ours.l1 / teno.l1);
  }
  assert.ok(Math.max(...ratios) <= 1.05 && geometricMean(ratios) <= 0.95, ratios.join());
});

Deno.test("neno6-inv finishes the blast waves without the limiter", async () => {
  await measured("neno6-inv", "blast-waves");
});
