import { findToolchain, NoNativeCode, type Toolchain } from "../compiler/native/toolchain.ts";
import { needing } from "./workbench.ts";

export const HAS_COMPILER: { ignore: boolean } = needing(
  !(findToolchain() instanceof NoNativeCode),
);

/** GCC and Clang at each vector width that this machine has. */
export function toolchains(): (Toolchain & { name: string })[] {
  const found = new Map<string, Toolchain & { name: string }>();
  for (const compiler of ["gcc", "clang"]) {
    for (const name of ["", " -mno-avx512f", " -mno-avx2"].map((flag) => compiler + flag)) {
      const toolchain = findToolchain(name);
      if (toolchain instanceof NoNativeCode || found.has(compiler + toolchain.lanes)) continue;
      found.set(compiler + toolchain.lanes, { ...toolchain, name });
    }
    if (Deno.env.has("SHOCKBENCH_ALL_TESTS") && !found.has(`${compiler}2`)) {
      throw new Error(`These tests need ${compiler}.`);
    }
  }
  return [...found.values()];
}

/** The engine for a test of a long run. */
export const FASTEST: "native" | "js" = HAS_COMPILER.ignore ? "js" : "native";
