import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { InputError, unknownName } from "../io/input_error.ts";
import { parseNumber } from "../io/numbers.ts";
import { type Flag, FLAGS } from "./flags.ts";

/** A command's parsed arguments. Paths are relative to `folder`. */
export class Arguments {
  readonly positionals: string[] = [];
  readonly #values = new Map<Flag, string[]>();

  constructor(words: readonly string[], allowed: readonly Flag[], readonly folder: string) {
    const options = Object.fromEntries(
      Object.entries(FLAGS).map((
        [name, flag],
      ) => [name, { type: flag.value ? "string" as const : "boolean" as const }]),
    );
    // Not strict: our own messages say more, and `--cfl -1` should be refused for its value.
    const { tokens } = parseArgs({
      args: words.map((word) => word === "-h" ? "--help" : word),
      options,
      strict: false,
      tokens: true,
    });
    for (const token of tokens) {
      if (token.kind === "positional") this.positionals.push(token.value);
      if (token.kind !== "option") continue;
      const flag = allowed.find((name) => `--${name}` === token.rawName);
      if (!flag) {
        throw unknownName(
          "flag",
          words[token.index].split("=")[0],
          allowed.map((name) => `--${name}`),
        );
      }
      this.#add(flag, token.value);
    }
  }

  has(flag: Flag): boolean {
    return this.#values.has(flag);
  }

  list(flag: Flag): string[] | undefined {
    return this.#values.get(flag);
  }

  text(flag: Flag): string | undefined {
    return this.list(flag)?.[0];
  }

  number(flag: Flag): number | undefined {
    return this.has(flag) ? parseNumber(`--${flag}`, this.text(flag)!) : undefined;
  }

  path(flag: Flag): string | undefined {
    return this.has(flag) ? resolve(this.folder, this.text(flag)!) : undefined;
  }

  #add(flag: Flag, value: string | undefined): void {
    const spec = FLAGS[flag];
    if (!spec.value) {
      if (value !== undefined) {
        throw new InputError(`--${flag} takes no value. Write it alone, or leave it out.`);
      }
      return void this.#values.set(flag, []);
    }
    const values = spec.list ? (value ?? "").split(",").map((item) => item.trim()) : [value ?? ""];
    if (values.includes("") || value?.startsWith("--")) {
      throw new InputError(`--${flag} lacks a value. Write --${flag} ${spec.value}.`);
    }
    if (this.has(flag) && !spec.list) {
      throw new InputError(`--${flag} is given twice. Keep one.`);
    }
    this.#values.set(flag, [...this.list(flag) ?? [], ...values]);
  }
}
