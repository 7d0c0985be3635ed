/**
 * The command line: `shockbench COMMAND [flags]`.
 *
 * @module
 */
import { fileURLToPath } from "node:url";
import { InputError, pickName } from "../io/input_error.ts";
import { reserveStandardOutput, writeResult } from "../io/standard_output.ts";
import { alignColumns } from "../report/terminal.ts";
import { guardExit } from "../guards/exit.ts";
import { located, locationOf } from "../guards/error_location.ts";
import { VERSION } from "../version.ts";
import { Arguments } from "./arguments.ts";
import { type Command, Exit, tell } from "./command.ts";
import { FLAGS } from "./flags.ts";

/** Each command is loaded on demand: brain.js and the plotting library are slow to import. */
const COMMANDS: Record<string, [summary: string, load: () => Promise<{ default: Command }>]> = {
  bench: [
    "Compare schemes on cases: errors, golden status and cost",
    () => import("./commands/bench.ts"),
  ],
  solve: ["Perform one run, and save its field", () => import("./commands/solve.ts")],
  converge: [
    "Measure errors and observed orders over several grids",
    () => import("./commands/converge.ts"),
  ],
  spectrum: [
    "Show the dispersion and dissipation of schemes",
    () => import("./commands/spectrum.ts"),
  ],
  report: ["Build one report from saved results", () => import("./commands/report.ts")],
  golden: [
    "Check that results have not drifted, or record them",
    () => import("./commands/golden.ts"),
  ],
  train: ["Build the data set and train a network", () => import("./commands/train.ts")],
  new: ["Write a working plugin to start from", () => import("./commands/new.ts")],
  conform: ["Check plugins against their interface", () => import("./commands/conform.ts")],
  perf: [
    "Time schemes against each other, warmed up and interleaved",
    () => import("./commands/perf.ts"),
  ],
  list: ["Show the plugins and suites", () => import("./commands/list.ts")],
};

const indented = (rows: string[][]) => alignColumns(rows).map((line) => `  ${line}`).join("\n");

const overview = () =>
  `shockbench ${VERSION}\n\nUsage: shockbench COMMAND [flags]\n\n` +
  `${
    indented(Object.entries(COMMANDS).map(([name, [summary]]) => [name, summary]))
  }\n\nEach command takes --help.`;

function help(name: string, { positionals, flags, details }: Command): string {
  const rows = [...flags, "help" as const].map((flag) => {
    const spec = FLAGS[flag];
    return [`--${flag}${spec.value ? ` ${spec.value}` : ""}`, spec.help];
  });
  const usage = ["Usage: shockbench", name, positionals?.usage, "[flags]"].filter(Boolean).join(
    " ",
  );
  return [`${COMMANDS[name][0]}.${details ? `\n${details}` : ""}`, usage, indented(rows)].join(
    "\n\n",
  );
}

/** `deno task` moves to our own folder, and leaves the user's in INIT_CWD. */
function userFolder(): string {
  // Paths are compared, since one path has many spellings as a URL.
  const ours = fileURLToPath(new URL("../../", import.meta.url));
  const moved = Deno.realPathSync(ours) === Deno.realPathSync(Deno.cwd());
  return moved && Deno.env.get("INIT_CWD") || Deno.cwd();
}

async function dispatch([typed, ...words]: string[]): Promise<number> {
  if (typed === undefined) throw new InputError(overview());
  if (["--help", "-h", "help", "--version"].includes(typed)) {
    writeResult(typed === "--version" ? VERSION : overview());
    return Exit.done;
  }
  const name = pickName("command", typed, Object.keys(COMMANDS)),
    { default: command } = await COMMANDS[name][1]();
  // npm users put -- between a task and its flags.
  const args = new Arguments(
    words[0] === "--" ? words.slice(1) : words,
    [...command.flags, "help"],
    userFolder(),
  );
  if (args.has("help")) {
    writeResult(help(name, command));
    return Exit.done;
  }
  const extra = args.positionals[command.positionals?.most ?? 0];
  if (extra !== undefined) {
    throw new InputError(
      `${name} does not expect "${extra}". Lists take commas and no blanks; see ${name} --help.`,
    );
  }
  return await command.run(args);
}

if (import.meta.main) {
  reserveStandardOutput();
  const refuse = (message: string) => {
    tell(message);
    exit(Exit.badInput);
  };
  const exit = guardExit(refuse);
  try {
    // A timer that a plugin has left would keep the program alive.
    exit(await dispatch(Deno.args));
  } catch (error) {
    if (error instanceof InputError) refuse(error.message);
    if (locationOf(error)) refuse(`A plugin threw: ${located(error)}.`);
    throw error;
  }
}
