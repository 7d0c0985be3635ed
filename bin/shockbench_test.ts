import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { needing, ROOT, succeeds, Workbench } from "../harness/testing/workbench.ts";

const HAS_NODE = needing(succeeds("node", "--version"));

/** Runs the launcher with nothing on the PATH but these shell scripts. */
function launch(programs, ...args) {
  using bench = new Workbench();
  for (const [name, script] of Object.entries(programs)) {
    bench.write(name, `#!/bin/sh\n${script}\n`);
    Deno.chmodSync(bench.path(name), 0o755);
  }
  const node = spawnSync("node", ["-p", "process.execPath"], { encoding: "utf8" }).stdout.trim();
  return spawnSync(node, [`${ROOT}/bin/shockbench.mjs`, ...args], {
    env: { PATH: bench.path(".") },
    encoding: "utf8",
  });
}

const deno = (version, script = 'echo "$@"') =>
  `[ "$1" = --version ] && echo "deno ${version}" && exit\n${script}`;

Deno.test("the launcher takes any Deno from 2.9 on, and else npm's", HAS_NODE, () => {
  const programs = { npx: 'echo "$PATH/cached"', cached: "echo cached" };
  for (const version of ["2.9.0", "2.10.1", "3.0.0", "10.1.0", "2.8.9", "1.46.3"]) {
    const { stdout, stderr } = launch({ ...programs, deno: deno(version, "echo own") });
    assert.deepEqual([stdout, stderr], [/^(2\.8|1\.)/.test(version) ? "cached\n" : "own\n", ""]);
  }
});

Deno.test("the launcher asks npm once without retries, and says what is missing", HAS_NODE, () => {
  const { status, stderr } = launch({ npx: 'echo "npx $*" >&2; exit 1' });
  assert.equal(status, 2);
  assert.match(
    stderr,
    /Fetching deno[^]*--fetch-retries=0 --fetch-timeout=[^]*Put deno on the PATH/,
  );
  const gone = launch({ npx: 'echo "$PATH/gone"' });
  assert.equal(gone.status, 2);
  assert.match(gone.stderr, /^shockbench could not start Deno: .*\n$/);
});

Deno.test("the launcher tells a killed Deno from an interrupted one", HAS_NODE, () => {
  for (
    const [script, code, message] of [
      ["kill -KILL $$", 137, /killed by SIGKILL.*memory/],
      ["kill -TERM $$", 143, /killed by SIGTERM\.\n/],
      ["kill -INT $$", 130, /^$/],
      ["exit 1", 1, /^$/],
    ]
  ) {
    const { status, stderr } = launch({ deno: deno("2.9.6", script) });
    assert.equal(status, code);
    assert.match(stderr, message);
  }
});

Deno.test("the launcher hands on the command, with no network and few variables", HAS_NODE, () => {
  const { stdout } = launch({ deno: deno("2.9.6") }, "bench");
  assert.match(stdout, /--allow-run --allow-env=INIT_CWD,\S+ --allow-ffi .*main\.js bench/);
  assert.doesNotMatch(stdout, /--allow-(net|all|import)| -A /);
});
