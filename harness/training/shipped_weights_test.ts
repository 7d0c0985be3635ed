// The networks in weights/, against their records and their targets.
import assert from "node:assert/strict";
import neno6Inv from "../../schemes/neno6_inv.ts";
import teno6Opt from "../../schemes/teno6_opt.ts";
import { sha256 } from "../io/files.ts";
import { assertRelative, runOne } from "../testing/runs.ts";
import { methodOf, MODEL_NAMES } from "./models.ts";
import { TRAINING_RECORD } from "./record.ts";
import { batchOf, batchWithDefaults, ProblemSolver } from "./shared/problem_solver.ts";
import { anyFirstSteps, firstStepsOf, hardFirstSteps } from "./shared/problems/first_steps.ts";
import { soundSpeed } from "./shared/problems/gas.ts";
import { Random } from "./shared/random.ts";

async function measured(scheme: string, name: string, options?: Parameters<typeof runOne>[2]) {
  const { record: { errors, overshoot, failure } } = await runOne(scheme, name, options);
  assert.ok(errors && overshoot !== null, `${scheme} on ${name}: ${failure?.reason}`);
  return { ...errors, overshoot };
}

const onSine = (scheme: string, n: number) => measured(scheme, "sine", { n: [n], cfl: 0.01 });

const geometricMean = (ratios: number[]) =>
  ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length);

for (const model of MODEL_NAMES) {
  Deno.test(`${model}'s record is that of its weights and of the default recipe`, async () => {
    const file = (ending: string) => new URL(`../../weights/${model}${ending}`, import.meta.url);
    const { recipe } = methodOf(model, "default");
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
  for (const [name, l1] of Object.entries(AUTHORS)) {
    ratios.push((await measured("neno6", name)).l1 / l1);
  }
  assert.ok(Math.max(...ratios) <= 1.1 && geometricMean(ratios) <= 1, ratios.join());
});

Deno.test("neno6 is within 1.1 of the NENO6 column of the paper's Table 2", async () => {
  for (const [n, linf] of [[10, 0.0155788], [20, 0.00215545], [40, 8.77273e-5], [60, 1.76646e-5]]) {
    assert.ok((await onSine("neno6", n)).linf <= 1.1 * linf, `N = ${n}`);
  }
});

Deno.test("neno6-inv and neno6-tuned have the linear scheme's error on the sine", async () => {
  for (const scheme of ["neno6-inv", "neno6-tuned"]) {
    for (const n of [20, 30, 60]) {
      assertRelative((await onSine(scheme, n)).l1, (await onSine("linear6-opt", n)).l1, 0.01);
    }
  }
});

Deno.test("neno6-tuned beats teno6-opt by 15% on tubes that training cannot draw", async () => {
  const ratios = [];
  for (let seed = 1; seed <= 12; seed++) {
    const name = `random-tube:seed=${seed}`;
    ratios.push((await measured("neno6-tuned", name)).l1 / (await measured("teno6-opt", name)).l1);
  }
  assert.ok(Math.max(...ratios) <= 1.1 && geometricMean(ratios) <= 0.85, ratios.join());
});

Deno.test("neno6-inv beats teno6-opt by 5%, with no more overshoot than 1% of the jump", async () => {
  const ratios = [];
  for (const name of [...Object.keys(AUTHORS), "double-rarefaction", "strong-shock"]) {
    const ours = await measured("neno6-inv", name), teno = await measured("teno6-opt", name);
    assert.ok(ours.overshoot <= teno.overshoot + 0.01, `${name}: overshoot ${ours.overshoot}`);
    ratios.push(ours.l1 / teno.l1);
  }
  assert.ok(Math.max(...ratios) <= 1.05 && geometricMean(ratios) <= 0.95, ratios.join());
});

Deno.test("neno6-inv finishes the blast waves without the limiter", async () => {
  await measured("neno6-inv", "blast-waves");
});

const solver = new ProblemSolver(), teno = batchWithDefaults(teno6Opt);
const invariant = batchOf(
  neno6Inv.create({ weights: Deno.readTextFileSync(neno6Inv.parameters.weights) }, { dx: 1 }),
);

Deno.test("neno6-inv finishes colliding, parting and hypersonic streams", () => {
  for (
    const [left, right] of [
      [[1, 1, 1e-6], [1, -1, 1e-6]],
      [[1, -3, 0.4], [1, 3, 0.4]],
      [[7, -1, 0.2], [7, 1, 0.2]],
      [[10, 2000, 500], [20, 0, 500]],
      [[1, -19.59745, 1000], [1, -19.59745, 0.01]],
    ]
  ) assert.ok(solver.solve(firstStepsOf(left, right), invariant), `${left} | ${right}`);
});

Deno.test("of random Riemann problems with no vacuum, neno6-inv finishes as many as teno6-opt", () => {
  const random = new Random(2718);
  const problems = Array.from(
    { length: 1000 },
    (_, k) => (k % 2 ? hardFirstSteps : anyFirstSteps)(random),
  )
    .filter(({ initial, cells }) => {
      const left = initial(0, 0), right = initial(cells, 0);
      return right[1] - left[1] < 5 * (soundSpeed(left) + soundSpeed(right));
    });
  const [ours, theirs] = [invariant, teno].map((scheme) =>
    problems.filter((problem) => solver.solve(problem, scheme)).length
  );
  assert.ok(ours >= theirs && theirs > 800, `${ours} against ${theirs}`);
});
