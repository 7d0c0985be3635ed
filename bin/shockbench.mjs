#!/usr/bin/env node
// @ts-check
// The command of the installed package. It is JavaScript because Node starts it; Deno does the work.
import { spawn, spawnSync } from "node:child_process";
import process from "node:process";
import { fileURLToPath } from "node:url";

const DENO = "deno@2.9.6";

/** The Deno on the PATH if it is recent enough, and else the one from npm. */
function findDeno() {
  const [major, minor] =
    /(\d+)\.(\d+)/.exec(spawnSync("deno", ["--version"]).stdout?.toString() ?? "")?.slice(1).map(
      Number,
    ) ?? [];
  if (major === 2 && minor >= 9) return "deno";
  const found = spawnSync(`npx -y ${DENO} eval "console.log(Deno.execPath())"`, {
    shell: true,
    encoding: "utf8",
  });
  if (found.status === 0) return found.stdout.trim();
  console.error(
    `${found.stderr}shockbench needs Deno 2.9 or later, and could not get ${DENO} from npm. Put deno on the PATH.`,
  );
  process.exit(2);
}

// The map lets a plugin import "shockbench" wherever it lies.
const importMap = JSON.stringify({
  imports: { shockbench: new URL("../dist/mod.js", import.meta.url).href },
});
const child = spawn(findDeno(), [
  "run",
  "--no-config",
  "--no-lock",
  "--node-modules-dir=manual",
  `--import-map=data:application/json,${encodeURIComponent(importMap)}`,
  "--allow-read",
  "--allow-write",
  "--allow-env=INIT_CWD",
  fileURLToPath(new URL("../dist/harness/cli/main.js", import.meta.url)),
  ...process.argv.slice(2),
], { stdio: "inherit" });
for (const signal of /** @type {const} */ (["SIGINT", "SIGTERM"])) {
  process.on(signal, () => child.kill(signal));
}
child.on("exit", (code) => process.exit(code ?? 130));
