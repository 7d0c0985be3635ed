import assert from "node:assert/strict";
import { assertNear } from "../testing/runs.ts";
import { Random } from "../training/shared/random.ts";
import { meanInterval } from "./bootstrap.ts";
import { judge } from "./comparison.ts";

const run = (l1, seed) => (
  { seed, status: l1 === null ? "failed" : "ok", errors: l1 === null ? null : { l1 }, magnitude: 1 }
);
const pairs = (...errors) =>
  errors.map(([ours, theirs], k) => ({ run: run(ours, k + 1), baseline: run(theirs, k + 1) }));

Deno.test("a comparison counts only the problems that both finish", () => {
  const given = pairs([1, 4], [null, 1], [6, 3], [1, null], [1, 4], [null, null], [null, 2]);
  const { ratio, interval, ...rest } = judge(given);
  assertNear(ratio, 0.5, 1e-15);
  assert.ok(interval[0] < 0.5 && interval[1] > 1);
  assert.deepEqual(rest, {
    problems: 7,
    compared: 3,
    verdict: "undecided",
    won: 2 / 3,
    failures: 3,
    baselineFailures: 2,
    worstRatio: 2,
    worstSeed: 3,
    lostSeeds: [2, 7],
  });
  assert.deepEqual(judge(given.toReversed()), judge(given));
});

Deno.test("one problem, none, exact answers and round-off give no verdict, and no NaN", () => {
  const brief = (given) => ["ratio", "interval", "verdict", "won"].map((key) => judge(given)[key]);
  assert.deepEqual(brief(pairs([1, 2])), [0.5, null, null, 1]);
  assert.deepEqual(brief(pairs([null, 2])), [null, null, null, null]);
  assert.deepEqual(brief(pairs([0, 0], [0, 1e-17])), [1, [1, 1], "undecided", 0]);
  assert.equal(judge(pairs([1, 1 + 1e-12], [2, 2 + 2e-12])).verdict, "undecided");
  const [doubted, sound] = pairs([1, 100], [1, 2]);
  doubted.run.warnings = ["waves reach the boundary"];
  assert.equal(judge([doubted, sound]).ratio, 0.5);
});

Deno.test("pairing finds a small gain among errors that span decades", () => {
  const random = new Random(1),
    sizes = Array.from({ length: 50 }, () => random.logUniform(1e-6, 1));
  const errors = sizes.map((size) => [size * random.uniform(0.95, 1.01), size]);
  assert.equal(judge(pairs(...errors)).verdict, "better");
  assert.equal(judge(pairs(...errors.map((pair) => pair.toReversed()))).verdict, "worse");
});

Deno.test("the interval holds the true mean 95 times in 100, also for a few values", () => {
  const random = new Random(2), trials = 500;
  for (const length of [2, 3, 6, 20]) {
    let held = 0;
    for (let trial = 0; trial < trials; trial++) {
      const [low, high] = meanInterval(Array.from({ length }, () => random.normal()));
      held += +(low < 0 && 0 < high);
    }
    assertNear(held / trials, 0.95, 0.03, `coverage of ${length}`);
  }
});
