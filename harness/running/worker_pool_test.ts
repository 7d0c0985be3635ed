import assert from "node:assert/strict";
import { createRegistry, defineScheme, InputError, runStudy } from "../../mod.ts";
import { planStudy } from "../planning/plan_study.ts";
import { PluginRegistry } from "../registry/registry.ts";
import { schemeSource, SLOW, Workbench } from "../testing/workbench.ts";
import { runOnWorkers } from "./worker_pool.ts";

async function fieldsOf(options) {
  const fields = {};
  const { runs } = await runStudy({
    ...options,
    onRun: (record, field) => void (fields[record.scheme + record.case] = field.values),
  });
  return { fields, runs };
}

Deno.test("a split run has the same bits for any number of workers", SLOW, async () => {
  for (
    const study of [
      {
        schemes: ["teno6-opt", "neno6"],
        cases: ["double-mach"],
        n: [[260, 50]],
        tEnd: 0.001,
        positivity: true,
      },
      { schemes: ["weno-cu6"], cases: ["multiwave"], n: [13000], tEnd: 0.0005 },
    ]
  ) {
    const alone = await fieldsOf({ ...study, workers: 1 });
    for (const workers of [2, 3]) {
      const shared = await fieldsOf({ ...study, workers });
      assert.deepEqual(shared.fields, alone.fields);
      assert.deepEqual(
        shared.runs.map((run) => [run.workers, run.limitedFaces]),
        alone.runs.map((run) => [workers, run.limitedFaces]),
      );
    }
  }
});

Deno.test(
  "a plugin that throws or ends its worker fails its own run, and the rest go on",
  SLOW,
  async () => {
    using bench = new Workbench();
    const faults = {
      throws: 'throw new Error("boom")',
      exits: "Deno.exit(3)",
      closes: "self.close()",
    };
    for (const [name, fault] of Object.entries(faults)) {
      // Only some stencils trip it, so any worker of the run may be the one.
      bench.write(
        `${name}.ts`,
        schemeSource(
          name,
          `if (f[i] - f[i - 1] < -0.2 && "WorkerGlobalScope" in self) ${fault}; return f[i];`,
        ),
      );
    }
    for (const grid of ["--case sod", "--case riemann-4 --n 96 --t-end 0.01"]) {
      const { stdout, stderr } = await bench.run(
        `bench --plugin throws.ts,exits.ts,closes.ts --scheme throws,exits,closes,upwind1 ${grid} --workers 2 --json`,
        1,
      );
      const { runs } = JSON.parse(stdout);
      assert.deepEqual(runs.map(({ status }) => status), ["failed", "failed", "failed", "ok"]);
      assert.match(runs[0].failure.reason, /throws\.ts\) threw: boom/);
      assert.match(stderr, /exits\.ts\) threw: it tried to end the worker/);
    }
  },
);

Deno.test("a worker that dies outside a run fails that run", async () => {
  using bench = new Workbench();
  const death =
    'if ("WorkerGlobalScope" in self) await new Promise(() => setTimeout(() => { throw new Error("late"); }));';
  bench.write("dies.ts", `${schemeSource("dies", "return f[i];")}\n${death}`);
  assert.match((await bench.run("solve --plugin dies.ts", 1)).stderr, /a worker died: .*late/);
});

Deno.test("the library takes plugins as values, and registries are separate", async () => {
  const registry = createRegistry();
  registry.add(
    defineScheme({
      name: "Mine",
      order: 1,
      stencil: { left: 0, right: 0 },
      create: () => (f, i) => f[i],
    }),
  );
  const { runs } = await runStudy({ registry, schemes: ["mine", "upwind1"], cases: ["sod"] });
  assert.deepEqual(runs[0].errors, runs[1].errors);
  assert.deepEqual(runs.map(({ golden }) => golden), ["none", "match"]);
  await assert.rejects(runStudy({ schemes: ["mine"] }), InputError);
  await assert.rejects(runStudy({ scheme: ["upwind1"] }), /Did you mean schemes/);
  await assert.rejects(runStudy({ cfl: NaN }), /cfl is NaN/);
});

Deno.test("a worker that does not wait for its runs to be saved still does each once, and can be stopped", async () => {
  const registry = new PluginRegistry();
  const options = { cases: ["random-waves"], seeds: "1..120", schemes: ["upwind1"], n: [4] };
  const plans = await planStudy(registry, options, ".");
  const served = async (last) => {
    const seeds = [];
    let saving = 0, most = 0;
    const ending = await runOnWorkers(registry, plans, 1, {
      jobFor: (plan) => Promise.resolve({ plan, timed: false }),
      async onOutcome(plan, { record }) {
        assert.equal(record.seed, plan.seed);
        if (seeds.push(record.seed) === last) throw new Error("the disk is full");
        most = Math.max(most, ++saving);
        await new Promise((resolve) => setTimeout(resolve, 20));
        saving--;
      },
    }).catch(({ message }) => message);
    return { seeds, most, saving, ending };
  };
  const [whole, cut] = await Promise.all([served(), served(9)]);
  assert.deepEqual(whole.seeds, plans.map(({ seed }) => seed));
  assert.ok(whole.most > 1 && whole.most <= 6, `${whole.most}`);
  assert.deepEqual([cut.seeds.length, cut.saving, cut.ending], [9, 0, "the disk is full"]);
});
