import assert from "node:assert/strict";
import { join } from "node:path";
import { exists } from "../io/files.ts";
import { InputError } from "../io/input_error.ts";
import { SLOW } from "../testing/workbench.ts";
import { MODEL_NAMES } from "./models.ts";
import { besideWeights, TRAINING_RECORD } from "./record.ts";
import { train, type TrainOptions } from "./train.ts";

/** Runs `body` with the options of a tiny training in a folder of its own. */
async function inFolder(body: (options: TrainOptions, lines: string[]) => Promise<void>) {
  const folder = await Deno.makeTempDir(), lines: string[] = [];
  try {
    await body({
      model: "neno6",
      recipe: "paper",
      epochs: 3,
      samples: 300,
      out: join(folder, "net.json"),
      resume: false,
      report: (line) => lines.push(line),
      shouldStop: () => false,
    }, lines);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

const outputOf = ({ out }: TrainOptions) =>
  [out, besideWeights(out, "record")].map((path) => Deno.readTextFileSync(path));

const refused = (options: TrainOptions, message: RegExp) =>
  assert.rejects(
    train(options),
    (error) => error instanceof InputError && message.test(error.message),
  );

for (const model of MODEL_NAMES) {
  const needs = model === "neno6-tuned" ? SLOW : {};
  Deno.test(
    `${model}: a seed gives the same bits, however often training is stopped`,
    needs,
    () =>
      inFolder(async (tiny) => {
        const options = { ...tiny, model, recipe: "default", epochs: 4 } as const;
        assert.equal(await train(options), "done");
        const unbroken = outputOf(options), results = [];
        for (let k = 0; k < 4; k++) {
          results.push(await train({ ...options, resume: k > 0, shouldStop: () => true }));
        }
        assert.deepEqual(results, ["stopped", "stopped", "stopped", "done"]);
        assert.deepEqual(outputOf(options), unbroken);
        assert.equal(await exists(besideWeights(options.out, "checkpoint")), false);
      }),
  );
}

Deno.test("another seed gives other weights, and the record tells which", () =>
  inFolder(async (options, lines) => {
    await train(options);
    const [first] = outputOf(options);
    await train({ ...options, seed: 7 });
    const [second, text] = outputOf(options), record = TRAINING_RECORD.parse(text, "here");
    assert.notEqual(second, first);
    assert.deepEqual([record.seed, record.recipe.rate, record.history.length], [7, 1e-4, 3]);
    assert.match(lines[1], /epoch 1\/3: loss .* left/);
  }));

Deno.test("a checkpoint is neither overwritten nor used with other settings", () =>
  inFolder(async (options) => {
    await train({ ...options, shouldStop: () => true });
    assert.equal(await exists(options.out), false);
    await refused(options, /--resume/);
    await refused(
      { ...options, resume: true, seed: 2, samples: 400 },
      /seed 1, not 2; samples 300/,
    );
  }));

Deno.test("a damaged checkpoint is reported, and training starts again", () =>
  inFolder(async (options, lines) => {
    await train(options);
    const unbroken = outputOf(options), path = besideWeights(options.out, "checkpoint");
    const damages = [
      (text: string) => text.slice(0, 1000),
      (text: string) => text.replace('"updates":', '"updates":1'),
    ];
    for (const damage of damages) {
      await train({ ...options, shouldStop: () => true });
      await Deno.writeTextFile(path, damage(await Deno.readTextFile(path)));
      lines.length = 0;
      await train({ ...options, resume: true });
      assert.match(lines[0], /damaged.*from the beginning/);
      assert.deepEqual(outputOf(options), unbroken);
    }
  }));

Deno.test("bad options are refused", () =>
  inFolder(async (options) => {
    await refused({ ...options, model: "neno6-inv" }, /no recipe for neno6-inv/);
    await refused({ ...options, epochs: 0 }, /epochs is .*it must be/);
    await refused({ ...options, samples: 1e12 }, /samples is .*it must be/);
    await refused({ ...options, seed: 0.5 }, /seed is .*it must be/);
  }));
