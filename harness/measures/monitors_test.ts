import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { defineCase } from "../cases/case.ts";
import { planStudy } from "../planning/plan_study.ts";
import { PluginRegistry } from "../registry/registry.ts";
import { decodeCheckpoint, encodeCheckpoint } from "../results/checkpoint.ts";
import { upToDate } from "../results/compare_identities.ts";
import { runJob } from "../running/run_job.ts";
import { assertNear, BOX, runCase } from "../testing/runs.ts";
import { Workbench } from "../testing/workbench.ts";
import { monitorValues } from "./monitors.ts";

/** The wave's first Fourier coefficient follows cos 2πt / 2. */
const WAVE = {
  equation: "advection",
  boundaries: "periodic",
  tEnd: 0.3,
  initial: (x) => [Math.sin(2 * Math.PI * x)],
  monitorIntervals: 7,
  monitors: {
    mode: {
      value: ({ integral }) => integral(([u], [x]) => u * Math.sin(2 * Math.PI * x)),
      exact: (t) => Math.cos(2 * Math.PI * t) / 2,
    },
    inverse: { value: ({ time }) => 1 / time },
  },
};

Deno.test("monitors are read at their own times, and change no bit of the run", async () => {
  const { record, state } = await runCase("weno5-z", WAVE);
  const plain = await runCase("weno5-z", { ...WAVE, monitors: undefined });
  assert.deepEqual([state, record.steps], [plain.state, plain.record.steps]);
  assert.equal(plain.record.monitors, undefined);
  const { times, values } = record.monitors;
  assert.deepEqual([times.length, times[0], times[7], values.inverse[0]], [8, 0, 0.3, null]);
  times.forEach((t, k) => assertNear(values.mode[k], WAVE.monitors.mode.exact(t), 1e-4));
});

Deno.test("monitors survive a checkpoint", async () => {
  const registry = new PluginRegistry();
  registry.add(defineCase({ ...BOX, ...WAVE }));
  const [plan] = await planStudy(registry, { schemes: ["weno5-z"], cases: ["box"] }, ".");
  const checkpoints = { seconds: 0, stop: new Int32Array(1) }, saved = [];
  const whole = runJob(registry, { plan, checkpoints }, (reached, state) => {
    saved.push(Buffer.concat(encodeCheckpoint(upToDate({}), { ...reached, state })));
  });
  const resume = decodeCheckpoint(upToDate({}), new Uint8Array(saved[saved.length >> 1]));
  assert.ok(resume.monitors.times.length > 1 && resume.monitors.times.length < 8);
  const resumed = runJob(registry, { plan, resume }, () => {});
  assert.deepEqual(resumed.record.monitors, whole.record.monitors);
});

Deno.test("a monitor's errors are against its exact value, or a table against time", async () => {
  using bench = new Workbench();
  const errors = async (options) => (await runCase("weno5-z", WAVE, options)).record.errors;
  assertNear((await errors({ variable: "Mode" })).linf, 0, 1e-4);
  assert.equal(await errors({ variable: "inverse" }), null);
  const rows = Array.from({ length: 501 }, (_, k) => k / 1000)
    .map((t) => `${t} 7 ${WAVE.monitors.mode.exact(t) + 0.25}`);
  const reference = bench.write("t", ["# Time  -  Other  -  Mode (m)", ...rows].join("\n"));
  assertNear((await errors({ variable: "mode", reference })).l1, 0.25, 1e-4);
  await assert.rejects(
    () => errors({ variable: "mode", reference, tEnd: 1 }),
    /covers t from 0 to 0.5/,
  );
});

Deno.test("an integral takes any number of dimensions, and leaves out solid cells", () => {
  const grid = { n: [2, 4, 5], domain: [[0, 1], [0, 2], [0, 5]] };
  const field = { grid, variables: ["u"], values: [new Float64Array(40).fill(3)] };
  const monitors = { m: { value: ({ integral }) => integral(([u], [x, y, z]) => u * x * y * z) } };
  const obstacles = [[[0, 1], [0, 2], [4, 5]]];
  assert.deepEqual(monitorValues({ monitors, obstacles }, field, 0), [["m", 3 * 0.5 * 2 * 8]]);
});

Deno.test("a monitor's mistakes are found before the run", async () => {
  for (
    const [monitors, message] of [
      [{ U: { value: () => 1 } }, /monitor U has the name of a variable/],
      [{ m: { value: () => {} } }, /monitor m gives undefined/],
      [{ m: { value: () => 1, exact: () => NaN } }, /exact of its monitor m gives NaN/],
      [{ m: () => 1 }, /monitors\.m/],
      [{ "../m": { value: () => 1 } }, /start with a letter/],
    ]
  ) await assert.rejects(async () => await runCase("upwind1", { ...WAVE, monitors }), message);
});

Deno.test("a golden notices that a monitor has changed", async () => {
  using bench = new Workbench();
  const plugin = (factor) =>
    bench.write(
      "c.ts",
      `import { defineCase } from "shockbench";
export default defineCase({ ...${JSON.stringify(BOX)}, initial: () => [1, 0, 1],
  monitors: { clock: { value: ({ time }) => ${factor} * time } } });`,
    );
  const command = "golden --plugin c.ts --fixtures g --case box --scheme upwind1 --workers 1";
  plugin(1);
  await bench.run(`${command} --update`);
  plugin(2);
  assert.match((await bench.run(command, 1)).stdout, /clock at t = 0.001 is 0.002, was 0.001/);
});
