#!/usr/bin/env node
// @ts-check
// The command of the installed package. It is JavaScript because Node starts it; Deno does the work.
import { spawn, spawnSync } from "node:child_process";
import { constants } from "node:os";
import process from "node:process";
import { fileURLToPath } from "node:url";

const DENO = "deno@2.9.6";

/** @param {string} flags for npx */
const denoFromNpm = (flags) =>
  spawnSync(`npx -y ${flags} ${DENO} eval "console.log(Deno.execPath())"`, {
    shell: true,
    encoding: "utf8",
  });

/** The Deno on the PATH if it is recent enough, and else the one from npm. */
function findDeno() {
  const [major, minor] =
    /(\d+)\.(\d+)/.exec(spawnSync("deno", ["--version"]).stdout?.toString() ?? "")?.slice(1).map(
      Number,
    ) ?? [];
  if (major > 2 || major === 2 && minor >= 9) return "deno";
  let found = denoFromNpm("--offline");
  if (found.status !== 0) {
    console.error(`No Deno 2.9 or later is on the PATH. Fetching ${DENO} from npm.`);
    // Without a network, npm's own retries take over a minute.
    found = denoFromNpm("--fetch-retries=0 --fetch-timeout=15000");
  }
  if (found.status === 0 && found.stdout.trim()) return found.stdout.trim();
  console.error(
    `${
      found.stderr ?? ""
    }shockbench needs Deno 2.9 or later, and could not get ${DENO} from npm. Put deno on the PATH.`,
  );
  process.exit(2);
}

// The map lets a plugin import "shockbench" wherever it lies.
const importMap = JSON.stringify({
  imports: { shockbench: new URL("../dist/mod.js", import.meta.url).href },
});
const deno = findDeno(), args = process.argv.slice(2);
const child = spawn(deno, [
  "run",
  "--no-config",
  "--no-lock",
  "--node-modules-dir=manual",
  `--import-map=data:application/json,${encodeURIComponent(importMap)}`,
  "--allow-read",
  "--allow-write",
  // For the native engine: to start the C compiler, find the cache, and load the result.
  "--allow-run",
  "--allow-env=INIT_CWD,CC,HOME,XDG_CACHE_HOME",
  "--allow-ffi",
  "--allow-sys=systemMemoryInfo",
  fileURLToPath(new URL("../dist/harness/cli/main.js", import.meta.url)),
  ...args,
], { stdio: "inherit" });

let interrupted = false;
for (const signal of /** @type {const} */ (["SIGINT", "SIGTERM"])) {
  process.on(signal, () => {
    interrupted = true;
    child.kill(signal);
  });
}
child.on("error", ({ message }) => {
  console.error(`shockbench could not start Deno: ${message}. Put deno on the PATH.`);
  process.exit(2);
});
child.on("exit", (code, signal) => {
  if (!signal) process.exit(code);
  if (signal === "SIGINT" || interrupted && signal === "SIGTERM") process.exit(130);
  // The system kills with SIGKILL, and V8 ends itself with one of the other two.
  const cause = ["SIGKILL", "SIGABRT", "SIGTRAP"].includes(signal)
    ? " It may have run out of memory: try fewer --workers or a smaller --n."
    : "";
  console.error(`shockbench: Deno was killed by ${signal}.${cause}`);
  process.exit(128 + constants.signals[signal]);
});
