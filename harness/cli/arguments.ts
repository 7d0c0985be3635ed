import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { InputError, unknownName } from "../io/input_error.ts";
import { parseNumber } from "../io/numbers.ts";
import { DEFAULT_TIMEOUT } from "../guards/timeout.ts";
import { FLAGS as COMMAND_FLAGS } from "./flags.ts";

/** The flags that commands list, and the one that comes with `--plugin`. */
export const FLAGS = {
  ...COMMAND_FLAGS,
  "plugin-timeout": {
    value: "SECONDS",
    help: `how long loading a plugin, or one call to it, may take (default ${DEFAULT_TIMEOUT})`,
  },
} as const;
type Flag = keyof typeof FLAGS;

/** All that a command with these flags takes. */
export const flagsWith = (flags: readonly Flag[]): Flag[] => [
  ...flags.flatMap((flag): Flag[] => flag === "plugin" ? [flag, "plugin-timeout"] : [flag]),
  "help",
];

/** A command's parsed arguments. Paths are relative to `folder`. */
export class Arguments {
  readonly positionals: string[] = [];
  readonly #values = new Map<Flag, string[]>();

  constructor(words: readonly string[], allowed: readonly Flag[], readonly folder: string) {
    const options = Object.fromEntries(
      Object.entries(FLAGS).map((
        [name, flag],
      ) => [name, { type: "value" in flag ? "string" as const : "boolean" as const }]),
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
    if (!("value" in spec)) {
      if (value !== undefined) {
        throw new InputError(`--${flag} takes no value. Write it alone, or leave it out.`);
      }
      return void this.#values.set(flag, []);
    }
    const values = "list" in spec
      ? (value ?? "").split(",").map((item) => item.trim())
      : [value ?? ""];
    if (values.includes("") || value?.startsWith("--")) {
      throw new InputError(`--${flag} lacks a value. Write --${flag} ${spec.value}.`);
    }
    if (this.has(flag) && !("list" in spec)) {
      throw new InputError(`--${flag} is given twice. Keep one.`);
    }
    this.#values.set(flag, [...this.list(flag) ?? [], ...values]);
  }
}
