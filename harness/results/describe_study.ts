// Turns plans and outcomes into what a results folder stores.
import { boundariesOf } from "../cases/case.ts";
import { decodeText, readIfPresent } from "../io/files.ts";
import type { Choice } from "../registry/choice.ts";
import type { PluginRegistry } from "../registry/registry.ts";
import { VERSION } from "../version.ts";
import { modelOf } from "../planning/assemble.ts";
import { baselineOf, partsOf, type RunPlan } from "../planning/plan.ts";
import { uniqueBy } from "../planning/unique.ts";
import { namingPlugin } from "../registry/plugin_calls.ts";
import { assignShards, type Shard } from "../planning/shard.ts";
import type { CaseFacts, Results, SchemeFacts } from "./formats.ts";
import { identify } from "./identity.ts";
import { monitorFacts } from "./monitor_facts.ts";

/** The record that `train` left beside a weights file, if it is that file's. */
async function trainingRecord({ files, hashes }: Choice): Promise<string | undefined> {
  const known = Object.values(hashes).flat().map((hash) => hash.replace("sha256:", ""));
  for (const file of files) {
    const beside = file.replace(/(\.json)?$/, ".record.json");
    const bytes = await readIfPresent(
      /^https?:/.test(beside) ? new URL(beside) : beside,
      "the training record",
    );
    const text = bytes && decodeText(bytes);
    if (known.some((hash) => text?.includes(hash))) return text;
  }
}

async function schemeFacts(registry: PluginRegistry, choice: Choice): Promise<SchemeFacts> {
  const { name, description, citation, order } = registry.get("scheme", choice.name);
  return {
    label: choice.label,
    name,
    description,
    citation,
    order,
    parameters: choice.recorded,
    training: await trainingRecord(choice),
  };
}

function caseFacts(registry: PluginRegistry, plan: RunPlan): CaseFacts {
  const { case: testCase, equation } = partsOf(registry, plan),
    { name, description, citation, domain } = testCase;
  // At another time the hard part lies elsewhere.
  const view = plan.tEnd === testCase.tEnd ? testCase.view : { ...testCase.view, zoom: undefined };
  const reference = plan.reference ? "table" : testCase.exact ? "exact" : "none";
  return {
    name,
    description,
    citation,
    equation: equation.name,
    domain,
    view,
    obstacles: testCase.obstacles,
    ...domain.length === 3 &&
      { periodic: boundariesOf(testCase).every(([rule]) => rule === "periodic") },
    equationParameters: { ...equation.parameters, ...testCase.equationParameters },
    variables: modelOf(equation, testCase).variables,
    reference,
    monitors: namingPlugin(registry, testCase, () => monitorFacts(testCase, plan)),
  };
}

/** The results of a study before any of it has run. */
export async function describeStudy(
  registry: PluginRegistry,
  command: Results["command"],
  plans: readonly RunPlan[],
  shard: Shard,
  schemes = uniqueBy(plans.map(({ scheme }) => scheme), ({ label }) => label),
): Promise<Results> {
  const identities = await identify(registry, plans), shards = assignShards(plans, shard.count);
  return {
    command,
    versions: {
      shockbench: VERSION,
      deno: Deno.version.deno,
      v8: Deno.version.v8,
      platform: Deno.build.target,
    },
    shard,
    planned: plans.map(({ id }) => ({ id, shard: shards.get(id)!, identity: identities.get(id)! })),
    cases: uniqueBy(plans, (plan) => plan.case).map((plan) => caseFacts(registry, plan)),
    schemes: await Promise.all(schemes.map((choice) => schemeFacts(registry, choice))),
    runs: [],
    spectra: [],
    baseline: command === "bench" ? baselineOf(plans) : undefined,
  };
}
