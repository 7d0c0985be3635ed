// Finds the C compiler. Permissions are queried, and never asked for.
import type { Lanes } from "../printers/c_prelude.ts";

/** Fused multiply-adds would change the bits. */
const FLAGS = ["-O2", "-ffp-contract=off", "-fno-math-errno", "-fno-trapping-math", "-fPIC", "-w"];

/** The first that the compiler takes is used. */
const FOR_THIS_PROCESSOR = [["-march=native"], ["-mcpu=native"], []];

export interface Toolchain {
  /** The compiler and its flags. */
  readonly command: readonly string[];
  /** Its predefined macros, which name its version and the processor's features. */
  readonly macros: string;
  readonly lanes: Lanes;
}

/** Why there is no native code: a phrase that names the mend. */
export class NoNativeCode extends Error {}

export const isGranted = (permission: Deno.PermissionDescriptor): boolean =>
  Deno.permissions.querySync(permission).state === "granted";

export const variable = (name: string): string | undefined =>
  isGranted({ name: "env", variable: name }) && Deno.env.get(name) || undefined;

export function runCommand([program, ...args]: readonly string[]) {
  const { success, stdout, stderr } = new Deno.Command(program, { args, stdin: "null" })
    .outputSync();
  const text = (bytes: Uint8Array) => new TextDecoder().decode(bytes);
  return { success, output: text(stdout), errors: text(stderr) };
}

function probe(compiler: string): Toolchain | NoNativeCode {
  const missing = (["run", "ffi", "write"] as const).filter((name) => !isGranted({ name }));
  if (missing.length > 0) {
    return new NoNativeCode(`it needs ${missing.map((name) => `--allow-${name}`).join(" ")}`);
  }
  const mend = "install GCC or Clang, or name one in CC";
  if (Deno.build.os === "windows") return new NoNativeCode("on Windows it needs WSL");
  for (const target of FOR_THIS_PROCESSOR) {
    const command = [...compiler.trim().split(/\s+/), ...target, ...FLAGS];
    let answer;
    try {
      answer = runCommand([...command, "-dM", "-E", "-x", "c", "-"]);
    } catch {
      return new NoNativeCode(`there is no C compiler "${compiler}"; ${mend}`);
    }
    const defines = (name: string) => answer.output.includes(`#define ${name} `);
    if (!answer.success || !defines("__GNUC__")) continue;
    const lanes = defines("__AVX512DQ__") && defines("__AVX512VL__")
      ? 8
      : defines("__AVX2__")
      ? 4
      : 2;
    return { command, macros: answer.output.split("\n").sort().join("\n"), lanes };
  }
  return new NoNativeCode(`"${compiler}" does not work as a C compiler; ${mend}`);
}

const found = new Map<string, Toolchain | NoNativeCode>();

/** `compiler` may hold flags after the program's name. */
export function findToolchain(compiler: string = variable("CC") ?? "cc"): Toolchain | NoNativeCode {
  if (!found.has(compiler)) found.set(compiler, probe(compiler));
  return found.get(compiler)!;
}
