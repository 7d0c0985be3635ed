// Compiles dense.as into dense_binary.ts. With --check it only compares, and fails on a difference.
import asc from "assemblyscript/asc";

const source = await Deno.readTextFile(new URL("dense.as", import.meta.url));
const target = new URL("dense_binary.ts", import.meta.url);
const { error, stderr, binary } = await asc.compileString(source, {
  optimizeLevel: 3,
  enable: ["simd"],
  runtime: "stub",
  importMemory: true,
  noAssert: true,
});
if (error || !binary) throw new Error(`dense.as does not compile:\n${stderr}`);

const text = `// Generated from dense.as by \`deno task build:wasm\`.
export const DENSE_WASM_BASE64: string =
  "${binary.toBase64()}";
`;
if (!Deno.args.includes("--check")) await Deno.writeTextFile(target, text);
else if (await Deno.readTextFile(target) !== text) {
  console.error("dense_binary.ts is not what dense.as compiles to. Run: deno task build:wasm");
  Deno.exit(1);
}
