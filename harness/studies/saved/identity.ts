import { decodeText, readIfPresent, sha256 } from "../../io/files.ts";
import type { Plugin } from "../../registry/plugin.ts";
import type { PluginRegistry } from "../../registry/registry.ts";
import { VERSION } from "../../version.ts";
import { gridLabel } from "../grids.ts";
import { partsOf, type RunPlan } from "../plan.ts";
import { WORKER_URL } from "../thread.ts";
import type { Identity, PlannedRun } from "./formats.ts";

const RELATIVE_IMPORT = /\b(?:from|import)\s*\(?\s*["'](\.\.?\/[^"'\n]+)["']/g;

const short = (text: string) => `sha256:${sha256(text).slice(0, 16)}`;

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
  const shockbench = `${VERSION} ${await sourceDigest(WORKER_URL.href)}`;
  const sourceOf = (plugin: Plugin) => {
    const origin = registry.originOf(plugin);
    return origin.from === "file"
      ? files.get(origin.url)!
      : origin.from === "riemann"
      ? JSON.stringify(origin.problem)
      : origin.from;
  };
  return new Map(plans.map((plan) => {
    const { scheme, integrator, equation, case: subject } = partsOf(registry, plan);
    const parameters = [plan.scheme, plan.integrator].flatMap(({ name, recorded }) =>
      Object.entries(recorded).map(([parameter, value]) => [`${name}:${parameter}`, value])
    );
    const sources = [scheme, integrator, equation, subject].map((
      plugin,
    ) => [`source of ${plugin.kind} ${plugin.name}`, sourceOf(plugin)]);
    return [plan.id, {
      case: plan.case,
      scheme: plan.scheme.canonical,
      integrator: plan.integrator.canonical,
      n: gridLabel(plan.n),
      cfl: plan.cfl,
      "t-end": plan.tEnd,
      positivity: plan.positivity,
      [`reference of ${plan.case}`]: plan.reference
        ? short(JSON.stringify(plan.reference))
        : subject.exact
        ? "exact"
        : "none",
      ...Object.fromEntries([...parameters, ...sources]),
      "source of shockbench": shockbench,
    }];
  }));
}

export const sameIdentity = (a: Identity, b: Identity): boolean =>
  JSON.stringify(a) === JSON.stringify(b);

/** How two studies differ, a line for each setting; none if they are the same. */
export function studyDifferences(
  saved: readonly PlannedRun[],
  other: readonly PlannedRun[],
): string[] {
  const valuesOf = (runs: readonly PlannedRun[], key: string) =>
    [...new Set(runs.flatMap(({ identity }) => identity[key] ?? []))].sort().join(", ");
  const keys = new Set(saved.flatMap(({ identity }) => Object.keys(identity)));
  const lines = [...keys].flatMap((key) => {
    const [before, after] = [valuesOf(saved, key), valuesOf(other, key)];
    return after && before !== after ? [`${key}: ${before} there, ${after} here`] : [];
  });
  const listing = (runs: readonly PlannedRun[]) =>
    runs.map(({ id, identity }) => id + JSON.stringify(identity)).sort().join();
  if (lines.length > 0 || listing(saved) === listing(other)) return lines;
  return [
    `the settings are combined differently: ${saved.length} runs there, ${other.length} here`,
  ];
}
