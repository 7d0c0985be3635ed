import assert from "node:assert/strict";
import { fieldVti } from "./field.ts";

Deno.test("a large VTK file comes in small pieces that join to the same values", () => {
  const column = new Float64Array(301 * 302).map((_, k) => Math.sin(k));
  const grid = { n: [301, 302], domain: [[0, 1], [0, 1]] };
  const pieces = [...fieldVti({ grid, variables: ["u"], values: [column] })];
  assert.ok(pieces.every(({ length }) => length < 3e5));
  const bytes = Uint8Array.fromBase64(/"binary">([^<]*)/.exec(pieces.join(""))[1]);
  assert.deepEqual(new Float64Array(bytes.buffer, 8), column);
});
