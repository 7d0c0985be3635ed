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

/** Errors that may only mean that a plugin uses more than its own part of the library. */
const MISSING = /^TS(2304|2305|2307|2584|2724) |typeof import/;

/** `path` is from the project's root, with no extension. */
function mappedTo(path: string): string[] {
  const shockbench = new URL(`../../${path}${extname(import.meta.url)}`, import.meta.url);
  const map = JSON.stringify({ imports: { shockbench } });
  return [
    "--no-config",
    "--node-modules-dir=manual",
    `--import-map=data:application/json,${encodeURIComponent(map)}`,
  ];
}

/** The checkout has a configuration; the installed package has only its import map. */
async function wholeLibrary(): Promise<string[]> {
  const config = fileURLToPath(new URL("../../deno.json", import.meta.url));
  return await exists(config) ? ["--config", config] : mappedTo("mod");
}

/** The type errors, or why there is no answer. */
async function errorsOf(url: string, resolution: readonly string[]): Promise<string[] | string> {
  let result: Deno.CommandOutput;
  try {
    const args = ["check", "--quiet", "--no-lock", ...resolution, url];
    result = await new Deno.Command(Deno.execPath(), { args, stdin: "null" }).output();
  } catch (error) {
    return messageOf(error).split("\n")[0];
  }
  const output = stripVTControlCharacters(new TextDecoder().decode(result.stderr));
  const errors = output.split(/^(?:error: )?(?=TS\d+ \[ERROR\])/m).filter((part) =>
    /^TS\d/.test(part)
  );
  if (!result.success && errors.length === 0) return output.trim().split("\n")[0];
  return errors.filter((error) => !STYLE.test(error));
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
  let errors = await errorsOf(url, mappedTo("harness/registry/plugin_exports"));
  if (typeof errors === "string" || errors.some((error) => MISSING.test(error))) {
    errors = await errorsOf(url, await wholeLibrary());
  }
  if (typeof errors === "string") return skipped(errors);
  const details = errors.map(describe);
  return { file, status: details.length > 0 ? "fail" : "pass", details };
}
