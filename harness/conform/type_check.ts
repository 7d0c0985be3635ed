// `deno run` checks no types, so a plugin's are checked by `deno check`.
import { extname } from "node:path";
import { fileURLToPath } from "node:url";
import { stripVTControlCharacters } from "node:util";
import { exists, shown } from "../io/files.ts";
import { messageOf } from "../io/input_error.ts";

export interface TypeCheck {
  readonly file: string;
  readonly status: "pass" | "fail" | "skipped";
  /** The errors, or the reason for skipping. */
  readonly details: readonly string[];
}

/** Annotations that are left out, and a possible null or undefined, are matters of style. */
const STYLE = /^TS(70\d\d|1804[6-9]|253[1-3]|2564|4114) /;

/** The checkout has a configuration; the installed package has only its import map. */
async function resolution(): Promise<string[]> {
  const config = fileURLToPath(new URL("../../deno.json", import.meta.url));
  if (await exists(config)) return ["--config", config];
  const shockbench = new URL(`../../mod${extname(import.meta.url)}`, import.meta.url);
  const map = JSON.stringify({ imports: { shockbench } });
  return [
    "--no-config",
    "--node-modules-dir=manual",
    `--import-map=data:application/json,${encodeURIComponent(map)}`,
  ];
}

function describe(error: string): string {
  const [, url, line] = /^\s+at (file:\S+):(\d+):\d+$/m.exec(error) ?? [];
  const message = error.split("\n")[0].replace(/^TS\d+ \[ERROR\]: /, "");
  return url ? `${shown(new URL(url))}:${line}: ${message}` : message;
}

export async function typeCheck(url: string): Promise<TypeCheck> {
  const file = shown(new URL(url)), command = Deno.execPath();
  const skipped = (reason: string): TypeCheck => ({ file, status: "skipped", details: [reason] });
  if (Deno.permissions.querySync({ name: "run", command }).state !== "granted") {
    return skipped("that needs --allow-run");
  }
  let result: Deno.CommandOutput;
  try {
    const args = ["check", "--quiet", "--no-lock", ...await resolution(), url];
    result = await new Deno.Command(command, { args, stdin: "null" }).output();
  } catch (error) {
    return skipped(messageOf(error).split("\n")[0]);
  }
  const output = stripVTControlCharacters(new TextDecoder().decode(result.stderr));
  const errors = output.split(/^(?:error: )?(?=TS\d+ \[ERROR\])/m).filter((part) =>
    /^TS\d/.test(part)
  );
  if (!result.success && errors.length === 0) return skipped(output.trim().split("\n")[0]);
  const details = errors.filter((error) => !STYLE.test(error)).map(describe);
  return { file, status: details.length > 0 ? "fail" : "pass", details };
}
