import { relative, resolve } from "node:path";
import { exists, writeAtomically } from "../../io/files.ts";
import { InputError, pickName } from "../../io/input_error.ts";
import { writeResult } from "../../io/standard_output.ts";
import { KINDS } from "../../registry/plugin.ts";
import { PluginRegistry } from "../../registry/registry.ts";
import { nameFault } from "../../registry/shapes.ts";
import { type Command, Exit } from "../command.ts";
import { TEMPLATES } from "../templates.ts";

/** A study takes a new plugin of these kinds only if it is named. */
const DEFAULTS: Record<string, string> = { integrator: "ssp-rk3", flux: "rusanov" };

export default {
  positionals: { usage: "scheme|equation|integrator|flux|case NAME", most: 2 },
  flags: ["out", "force"],
  details: "The file is NAME.ts, or --out.",
  async run(args) {
    const [typed, name] = args.positionals;
    if (name === undefined) {
      throw new InputError("Give a kind and a name, as in: new scheme my-weno");
    }
    const kind = pickName("kind of plugin", typed, KINDS),
      fault = nameFault(name),
      registry = new PluginRegistry();
    if (fault) throw new InputError(`The name ${fault}.`);
    // A new equation comes with a case of the same name.
    const holder = [...registry.list(kind), ...kind === "equation" ? registry.list("case") : []]
      .find((plugin) => plugin.name === name.toLowerCase());
    if (holder) {
      throw new InputError(
        `The name is taken by the ${registry.describe(holder)}. Choose another.`,
      );
    }
    const path = args.path("out") ?? resolve(args.folder, `${name}.ts`),
      file = relative(args.folder, path);
    if (!path.endsWith(".ts")) {
      throw new InputError(`--out is ${path}; it must name a file that ends in .ts.`);
    }
    if (!args.has("force") && await exists(path)) {
      throw new InputError(`${path} exists. Choose another name, or add --force to replace it.`);
    }
    await writeAtomically(path, TEMPLATES[kind](name));
    const choice = kind in DEFAULTS ? ` --${kind} ${name},${DEFAULTS[kind]}` : "";
    writeResult(
      `Wrote ${file}. Edit it, then run:\n  conform --plugin ${file}\n  bench --plugin ${file}${choice}`,
    );
    return Exit.done;
  },
} satisfies Command as Command;
