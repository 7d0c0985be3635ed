import assert from "node:assert/strict";
import { join } from "node:path";
import { Arguments } from "../../harness/cli/arguments.ts";
import { planParts } from "../../harness/cli/plan_parts.ts";
import { checkAgainstPlans } from "../../harness/cli/presenting.ts";
import { studyFrom } from "../../harness/cli/study_input.ts";
import { WHOLE } from "../../harness/planning/shard.ts";
import { describeStudy } from "../../harness/results/describe_study.ts";

Deno.test("the paper's study has the runs of its figures, and its section includes each", async () => {
  const folder = import.meta.dirname;
  const study = await planParts(
    await studyFrom(new Arguments(["study.json"], [], folder)),
    "bench",
  );
  const results = await describeStudy(study.registry, "bench", study.plans, WHOLE, study.schemes);
  await checkAgainstPlans(study, { ...results, spectra: study.spectra });
  const { figures, tables } = study.presentation;
  assert.deepEqual(
    Deno.readTextFileSync(join(folder, "section.tex")).match(/(?<=^\\)(fig|tab)\{.*?\}/gm).sort(),
    [...figures.map(({ name }) => `fig{${name}}`), ...tables.map(({ name }) => `tab{${name}}`)]
      .sort(),
  );
});
