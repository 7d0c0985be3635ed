import { InputError } from "../io/input_error.ts";

const MAX_SHARDS = 100_000;

/** Part `index` of `count`, from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

export const WHOLE: Shard = { index: 1, count: 1 };

export function parseShard(text: string): Shard {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (1 <= index && index <= count && count <= MAX_SHARDS) return { index, count };
  throw new InputError(
    `--shard is "${text}"; write K/N with K from 1 to N, as in 2/3, and N at most ${MAX_SHARDS}.`,
  );
}

/** The shard of each run, by its id: the dearest run left goes to the lightest shard. */
export function assignShards(
  runs: readonly { id: string; cost: number }[],
  count: number,
): Map<string, number> {
  const loads = new Float64Array(Math.min(count, runs.length)), shards = new Map<string, number>();
  for (const { id, cost } of runs.toSorted((a, b) => b.cost - a.cost || (a.id < b.id ? -1 : 1))) {
    const lightest = loads.reduce((best, load, k) => load < loads[best] ? k : best, 0);
    loads[lightest] += cost;
    shards.set(id, lightest + 1);
  }
  return shards;
}
