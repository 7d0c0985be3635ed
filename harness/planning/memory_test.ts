import assert from "node:assert/strict";
import { checkMemory, memoryNeeded } from "./memory.ts";

Deno.test("a run that cannot fit is refused, with a grid that can", () => {
  checkMemory("box", [128, 128, 128], 5, 1e9);
  assert.throws(() => checkMemory("box", [512, 256, 256], 5, 8e9), ({ message }) => {
    const n = /allows 8 GB\. Lower n to ([\dx]+) or less/.exec(message)[1].split("x").map(Number);
    return memoryNeeded(n, 5) <= 8e9 && memoryNeeded(n.map((count) => count + 1), 5) > 8e9;
  });
});
