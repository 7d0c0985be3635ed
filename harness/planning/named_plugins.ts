// Which plugins a study's options name.
import type { Case } from "../cases/case.ts";
import { InputError, pickName } from "../io/input_error.ts";
import { checkedCase } from "../registry/case_choice.ts";
import { type Choice, choose } from "../registry/choice.ts";
import type { ChosenKind, Kind } from "../registry/plugin.ts";
import type { PluginRegistry } from "../registry/registry.ts";
import { withSeeds } from "./seeds.ts";
import type { StudyOptions } from "./settings.ts";
import { tryIntegrator, tryScheme } from "./try_plugins.ts";
import { type Suite, SUITES } from "./suites.ts";
import { uniqueBy } from "./unique.ts";

/** `typed`, with `all` written out. */
export const namesOf = (registry: PluginRegistry, kind: Kind, typed: readonly string[]): string[] =>
  typed.flatMap((name) =>
    name.toLowerCase() === "all" ? registry.list(kind).map((plugin) => plugin.name) : [name]
  );

/** The plugins that `labels` name, each once. All are tried but fluxes, which need a case. */
export async function chooseAll(
  registry: PluginRegistry,
  kind: ChosenKind,
  labels: readonly string[],
  folder: string,
): Promise<Choice[]> {
  const choices = [];
  for (const label of namesOf(registry, kind, labels)) {
    choices.push(await choose(registry, kind, label, folder));
  }
  for (const choice of choices) {
    if (kind === "scheme") tryScheme(registry, choice);
    if (kind === "integrator") tryIntegrator(registry, choice);
  }
  return uniqueBy(choices, ({ canonical }) => canonical);
}

export const suiteOf = ({ suite }: StudyOptions): Suite | undefined =>
  suite === undefined ? undefined : SUITES[pickName("suite", suite, Object.keys(SUITES))];

export const defaultSchemes = (registry: PluginRegistry, options: StudyOptions = {}): string[] => [
  ...(suiteOf(options) ?? SUITES["paper-1d"]).schemes,
  ...registry.added("scheme").map(({ name }) => name),
];

/** The options that narrow a study to one of its cases. */
export const forCase = ({ name }: Case): StudyOptions => (
  { cases: [name], suite: undefined, seeds: undefined }
);

export function casesOf(registry: PluginRegistry, options: StudyOptions): Case[] {
  const added = registry.added("case").map(({ name }) => name);
  const fallback = options.equations
    ? ["all"]
    : added.length > 0
    ? added
    : SUITES["paper-1d"].cases;
  const named = options.cases || options.suite
    ? [...suiteOf(options)?.cases ?? [], ...options.cases ?? []]
    : fallback;
  const cases = uniqueBy(
    withSeeds(registry, namesOf(registry, "case", named), options.seeds)
      .map((label) => checkedCase(registry, label)),
    ({ name }) => name,
  );
  if (!options.equations) return cases;
  const equations = namesOf(registry, "equation", options.equations).map((name) =>
    registry.get("equation", name).name
  );
  const kept = cases.filter(({ equation }) =>
    equations.some((name) => name.toLowerCase() === equation.toLowerCase())
  );
  if (kept.length > 0) return kept;
  throw new InputError(
    `None of the cases belongs to ${
      equations.join(" or ")
    }. The list command shows each case's equation.`,
  );
}

/** A study's schemes. A baseline that is not among them goes first. */
export async function schemesOf(
  registry: PluginRegistry,
  options: StudyOptions,
  folder: string,
): Promise<{ schemes: Choice[]; baseline?: Choice }> {
  const labels = options.schemes ?? defaultSchemes(registry, options);
  const schemes = await chooseAll(registry, "scheme", labels, folder);
  if (options.baseline === undefined) return { schemes };
  const baseline = await chooseBaseline(registry, options.baseline, folder);
  const listed = schemes.find(({ canonical }) => canonical === baseline.canonical);
  return listed ? { schemes, baseline: listed } : { schemes: [baseline, ...schemes], baseline };
}

export async function chooseBaseline(
  registry: PluginRegistry,
  label: string,
  folder: string,
): Promise<Choice> {
  if (typeof label !== "string" || /^all$|^[^:]*,/i.test(label)) {
    throw new InputError(`The baseline is ${JSON.stringify(label)}; name one scheme.`);
  }
  return (await chooseAll(registry, "scheme", [label], folder))[0];
}
