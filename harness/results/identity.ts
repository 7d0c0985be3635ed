import { decodeText, readIfPresent, sha256 } from "../io/files.ts";
import { referenceKind } from "../measures/run_measures.ts";
import type { Plugin } from "../registry/plugin.ts";
import type { PluginRegistry } from "../registry/registry.ts";
import { NUMERICS_REVISION } from "../version.ts";
import { gridLabel } from "../planning/grids.ts";
import { partsOf, type RunPlan } from "../planning/plan.ts";
import { type Identity, upToDate } from "./compare_identities.ts";
import { chosenPlugins, identitySettings } from "../planning/run_settings.ts";

const RELATIVE_IMPORT = /\b(?:from|import)\s*\(?\s*["'](\.\.?\/[^"'\n]+)["']/g;

const short = (text: string) => `sha256:${sha256(text).slice(0, 16)}`;

const tableDigest = (table: NonNullable<RunPlan["reference"]>) =>
  short("axes" in table ? table.sha256 : JSON.stringify({ x: table.x, values: table.values }));

/**
 * A hash of a module and of all that it imports by relative paths. Where they lie does not count.
 */
async function sourceDigest(entry: string): Promise<string> {
  const urls = new Set([entry]), hashes = [];
  for (const url of urls) {
    const text = decodeText(await readIfPresent(new URL(url), "the module") ?? new Uint8Array());
    hashes.push(sha256(text.replaceAll("\r\n", "\n")));
    for (const [, path] of text.matchAll(RELATIVE_IMPORT)) urls.add(new URL(path, url).href);
  }
  return short(hashes.join());
}

/** The identity of each run, by its id. */
export async function identify(
  registry: PluginRegistry,
  plans: readonly RunPlan[],
): Promise<Map<string, Identity>> {
  const files = new Map<string, string>();
  for (const origin of registry.recipe) {
    if (origin.from === "file") files.set(origin.url, await sourceDigest(origin.url));
  }
  const sourceOf = (plugin: Plugin) => {
    const origin = registry.originOf(plugin);
    return origin.from === "file"
      ? files.get(origin.url)!
      : origin.from === "riemann"
      ? JSON.stringify(origin.problem)
      : origin.from;
  };
  return new Map(plans.map((plan) => {
    const { scheme, integrator, equation, case: testCase, casePlugin } = partsOf(registry, plan);
    const chosen = chosenPlugins(plan), kind = referenceKind(testCase, plan);
    const choices = [plan.scheme, plan.integrator, ...chosen.map(({ choice }) => choice)];
    const parameters = choices.flatMap(({ name, recorded, hashes }) =>
      Object.entries(recorded).map((
        [parameter, value],
      ) => [`${name}:${parameter}`, hashes[parameter]?.join(" ") ?? value])
    );
    const others = chosen.map(({ kind, choice }) => registry.get(kind, choice.name));
    const sources = [scheme, integrator, equation, casePlugin!, ...others].map((
      plugin,
    ) => [`source of ${plugin.kind} ${plugin.name}`, sourceOf(plugin)]);
    return [
      plan.id,
      upToDate({
        case: plan.case,
        scheme: plan.scheme.canonical,
        integrator: plan.integrator.canonical,
        n: gridLabel(plan.n),
        ...identitySettings(plan),
        ...plan.variable && { variable: plan.variable.name },
        // Not by the case's whole name: a key for each seed would give each object a shape of its own.
        [`reference of ${casePlugin!.name}`]: kind === "table"
          ? tableDigest(plan.monitorReference ?? plan.reference!)
          : kind,
        ...Object.fromEntries([...parameters, ...sources]),
        numerics: NUMERICS_REVISION,
      }),
    ];
  }));
}
