import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT: string = fileURLToPath(new URL("../../", import.meta.url));

export interface Finished {
  readonly code: number;
  readonly stdout: string;
  readonly stderr: string;
}

export function finished({ code, stdout, stderr }: Deno.CommandOutput): Finished {
  return {
    code,
    stdout: new TextDecoder().decode(stdout),
    stderr: new TextDecoder().decode(stderr),
  };
}

/** An empty folder in which a test acts as a user. Declare it with `using`. */
export class Workbench {
  readonly folder: string = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "shockbench-" }));
  /** For the commands that it starts. */
  readonly env: Record<string, string> = { NO_COLOR: "1" };
  /** Whether those repeat short runs to time them, as a user's do. */
  timed = false;

  path(...parts: string[]): string {
    return join(this.folder, ...parts);
  }

  read(name: string): string {
    return Deno.readTextFileSync(this.path(name));
  }

  write(name: string, content: string | Uint8Array): string {
    Deno.mkdirSync(dirname(this.path(name)), { recursive: true });
    Deno.writeFileSync(
      this.path(name),
      typeof content === "string" ? new TextEncoder().encode(content) : content,
    );
    return this.path(name);
  }

  /** Starts a command with the permissions of its task. A string is split at blanks. */
  start(words: string | string[]): Deno.ChildProcess {
    const args = typeof words === "string" ? words.split(" ") : words;
    const { tasks } = JSON.parse(Deno.readTextFileSync(join(ROOT, "deno.json")));
    const permissions = (tasks[args[0]] ?? tasks.list).split(" ").filter((word: string) =>
      word.startsWith("--allow")
    );
    return this.deno([
      "run",
      ...permissions,
      ...this.timed ? [] : ["--preload", join(ROOT, "harness/testing/untimed.ts")],
      "--config",
      join(ROOT, "deno.json"),
      join(ROOT, "harness/cli/main.ts"),
      ...args,
    ]);
  }

  deno(args: string[]): Deno.ChildProcess {
    const options = { args, cwd: this.folder, env: this.env };
    return new Deno.Command(Deno.execPath(), {
      ...options,
      stdin: "null",
      stdout: "piped",
      stderr: "piped",
    }).spawn();
  }

  /** Runs a command, which must exit with `code` and without a stack trace. */
  async run(words: string | string[], code = 0): Promise<Finished> {
    const result = finished(await this.start(words).output());
    assert.equal(result.code, code, `${words}\n${result.stdout}${result.stderr}`);
    assert.doesNotMatch(result.stderr, /Uncaught|\n\s+at .*\(file:/);
    return result;
  }

  [Symbol.dispose](): void {
    Deno.removeSync(this.folder, { recursive: true });
  }
}

/** The text of a scheme plugin whose kernel has the body `body`. */
export const schemeSource = (name: string, body: string, more = ""): string =>
  `import { defineScheme } from "shockbench";
export default defineScheme({
  name: ${JSON.stringify(name)}, order: 1, stencil: { left: 1, right: 1 }, ${more}
  create: () => (f, i) => { ${body} },
});`;

export function succeeds(program: string, ...args: string[]): boolean {
  try {
    return new Deno.Command(program, { args }).outputSync().success;
  } catch {
    return false;
  }
}

/** Skips a test whose outside program is not installed, except under .ci/run, which installs it. */
export const needing = (installed: boolean): { ignore: boolean } => (
  { ignore: !installed && !Deno.env.has("SHOCKBENCH_ALL_TESTS") }
);

/** Leaves a long test to .ci/run, so that `deno task test` takes under five minutes on a slow machine. */
export const SLOW: { ignore: boolean } = needing(false);
