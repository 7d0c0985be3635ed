import { resolve } from "node:path";
import { exists } from "../../io/files.ts";
import { InputError, pickName } from "../../io/input_error.ts";
import { lockFile } from "../../io/lock.ts";
import { MODEL_NAMES, RECIPE_NAMES } from "../../training/models.ts";
import { train } from "../../training/train.ts";
import { type Command, Exit, tell } from "../command.ts";
import { interruptibly } from "../interrupt.ts";

export default {
  flags: ["model", "recipe", "seed", "epochs", "samples", "out", "force", "resume"],
  details:
    "--out names the weights file, X.json; its record goes to X.record.json. Without --out it is MODEL.json, here.",
  async run(args) {
    const model = pickName("model", args.text("model") ?? MODEL_NAMES[0], MODEL_NAMES);
    const recipe = pickName("recipe", args.text("recipe") ?? RECIPE_NAMES[0], RECIPE_NAMES);
    const out = args.path("out") ?? resolve(args.folder, `${model}.json`);
    if (!out.endsWith(".json")) {
      throw new InputError(`--out is ${out}; it must name a file that ends in .json.`);
    }
    await using _lock = await lockFile(out, tell);
    if (!args.has("force") && await exists(out)) {
      throw new InputError(`${out} exists. Choose another --out, or add --force to replace it.`);
    }

    let stopping = false;
    const result = await interruptibly(
      () => stopping = true,
      () =>
        train({
          model,
          recipe,
          seed: args.number("seed"),
          epochs: args.number("epochs"),
          samples: args.number("samples"),
          out,
          resume: args.has("resume"),
          report: tell,
          shouldStop: () => stopping,
        }),
    );
    if (result === "stopped") {
      tell("Stopped. The same command with --resume goes on from here.");
      return Exit.interrupted;
    }
    tell(`Try it with: bench --scheme ${model},${model}:weights=${out}`);
    return Exit.done;
  },
} satisfies Command as Command;
