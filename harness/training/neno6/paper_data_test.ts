import assert from "node:assert/strict";
import { tenoLabel } from "../shared/teno_labels.ts";
import { paperData } from "./paper_data.ts";

const SIZE = 10_000;
const { training, validation } = paperData(1, SIZE, { teno: tenoLabel, keepsDisputed: true });
const all = [...training, ...validation];

Deno.test("the data set is split 70/30 with no function in both parts", () => {
  assert.deepEqual([training.length, validation.length], [0.7 * SIZE, 0.3 * SIZE]);
  const taught = new Set(training.map(({ source }) => source));
  assert.ok(validation.every(({ source }) => !taught.has(source)));
});

Deno.test("the three resolutions give 40, 40 and 20% of the samples", () => {
  const counts = [50, 100, 200].map((n) => all.filter(({ cells }) => cells === n).length);
  assert.deepEqual(counts, [0.4 * SIZE, 0.4 * SIZE, 0.2 * SIZE]);
});

Deno.test("inputs are scaled as in the paper, and each candidate is both kept and dropped", () => {
  assert.ok(
    all.every(({ values }) => values.length === 6 && values.every((x) => Math.abs(x) <= 1)),
  );
  for (let k = 0; k < 4; k++) {
    const share = all.filter(({ dropped }) => dropped >> k & 1).length / SIZE;
    assert.ok(0.1 < share && share < 0.5, `candidate ${k} is dropped in ${share}`);
  }
});
