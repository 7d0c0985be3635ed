// `seeds`: one case becomes a family of problems.
import { MAX_SEED } from "../cases/random/draws.ts";
import { pluginNameOf } from "../cases/resolve_case.ts";
import { InputError } from "../io/input_error.ts";
import { checkedCase } from "../registry/case_choice.ts";
import { namingPlugin, withTimeout } from "../registry/plugin_calls.ts";
import type { PluginRegistry } from "../registry/registry.ts";
import { argumentsAt } from "../solver/grid.ts";

/** A seed, or a range such as `1..200` with both ends included. */
export type SeedRange = number | string;

const MAX_SEEDS = 100_000;
const PROBES = 32;

export function parseSeedRange(what: string, range: SeedRange): [first: number, last: number] {
  const [, from, to = from] = /^\s*(\d+)\s*(?:\.\.\s*(\d+)\s*)?$/.exec(`${range}`) ?? [];
  const [first, last] = [Number(from), Number(to)];
  if (first <= last && last <= MAX_SEED) return [first, last];
  throw new InputError(
    `${what} has "${range}"; write whole numbers from 0 to ${MAX_SEED}, or rising ranges of them, ` +
      "as in 1..200.",
  );
}

function seedsIn(given: SeedRange | readonly SeedRange[]): number[] {
  const ranges = [given].flat().map((range) => parseSeedRange("seeds", range));
  const count = ranges.reduce((sum, [first, last]) => sum + last - first + 1, 0);
  if (count < 1 || count > MAX_SEEDS) {
    throw new InputError(`There are ${count} seeds; there must be 1 to ${MAX_SEEDS}.`);
  }
  return ranges.flatMap(([first, last]) =>
    Array.from({ length: last - first + 1 }, (_, k) => first + k)
  );
}

/** Each run creates its case anew, so one that draws on `Math.random` would pair unlike problems. */
function checkRepeatable(registry: PluginRegistry, label: string): void {
  const sample = () => {
    const testCase = checkedCase(registry, label), { domain, tEnd } = testCase;
    const states = namingPlugin(
      registry,
      testCase,
      () =>
        withTimeout(
          registry,
          registry.get("case", pluginNameOf(label)),
          () =>
            Array.from({ length: PROBES }, (_, k) => {
              const place = domain.map(([low, high], axis) =>
                low + (high - low) * ((k + 1) * Math.sqrt(2 + axis) % 1)
              );
              return testCase.initial(...argumentsAt(place));
            }),
        ),
    );
    return JSON.stringify([domain, tEnd, states]);
  };
  if (sample() === sample()) return;
  throw new InputError(
    `${label} gives another problem each time. Take every random number from the seed, ` +
      "inside create, and none from Math.random.",
  );
}

/** A label for each seed, in place of each label whose case has a seed that it leaves open. */
export function withSeeds(
  registry: PluginRegistry,
  labels: readonly string[],
  given: SeedRange | readonly SeedRange[] | undefined,
): readonly string[] {
  if (given === undefined) return labels;
  const seeds = seedsIn(given);
  const hasSeed = (name: string) => "seed" in (registry.get("case", name).parameters ?? {});
  const isOpen = (label: string) => hasSeed(pluginNameOf(label)) && !/:seed=/i.test(label);
  if (labels.some(isOpen)) {
    for (const label of labels.filter(isOpen)) {
      checkRepeatable(registry, `${label}:seed=${seeds[0]}`);
    }
    return labels.flatMap((label) =>
      isOpen(label) ? seeds.map((seed) => `${label}:seed=${seed}`) : [label]
    );
  }
  const seeded = registry.list("case").map(({ name }) => name).filter(hasSeed);
  throw new InputError(
    labels.some((label) => hasSeed(pluginNameOf(label)))
      ? "Seeds are given twice: as seeds, and as seed= after the case. Keep one."
      : `Seeds need a case with a parameter called seed. Name one: ${seeded.join(", ")}.`,
  );
}
