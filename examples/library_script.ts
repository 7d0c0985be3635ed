// A study from a script. Try: deno run --allow-read library_script.ts
import { createRegistry, formatTable, runStudy } from "shockbench";

const registry = createRegistry();
await registry.load(new URL("koren.ts", import.meta.url));

const { runs } = await runStudy({ registry, schemes: ["koren", "neno6"], cases: ["sod", "lax"] });
console.log(formatTable(runs));
