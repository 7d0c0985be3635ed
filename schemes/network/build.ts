// Compiles each NAME.as into NAME_binary.ts. With --check it only compares, and fails on a difference.
import asc from "assemblyscript/asc";

for (const name of ["affine", "dense", "features"]) {
  const source = await Deno.readTextFile(new URL(`${name}.as`, import.meta.url));
  const target = new URL(`${name}_binary.ts`, import.meta.url);
  const { error, stderr, binary } = await asc.compileString(source, {
    optimizeLevel: 3,
    enable: ["simd"],
    runtime: "stub",
    importMemory: true,
    noAssert: true,
  });
  if (error || !binary) throw new Error(`${name}.as does not compile:\n${stderr}`);

  const text = `// Generated from ${name}.as by \`deno task build:wasm\`.
export const ${name.toUpperCase()}_WASM_BASE64: string =
  "${binary.toBase64()}";
`;
  if (!Deno.args.includes("--check")) await Deno.writeTextFile(target, text);
  else if (await Deno.readTextFile(target) !== text) {
    console.error(
      `${name}_binary.ts is not what ${name}.as compiles to. Run: deno task build:wasm`,
    );
    Deno.exitCode = 1;
  }
}
