// When two runs are the same run, whichever releases saved them.
import { canonicalJson } from "../io/content_hash.ts";
import { IMPLIED_IN_IDENTITY } from "../planning/run_settings.ts";

/** All that decides a run's result. Results are mixed only if these are the same. */
export type Identity = Readonly<Record<string, number | string | boolean>>;

type Value = Identity[string];

/**
 * Parameters that built-in plugins gained after release 1, as `name:parameter`, each with the value
 * that gives release 1's results. Whoever adds one lists it here.
 */
const LATER_PARAMETERS: Identity = {};

const IMPLIED: Identity = { ...IMPLIED_IN_IDENTITY, variable: "the first", ...LATER_PARAMETERS };

/** An identity of any release, as this one would write it. */
export function upToDate(stored: Identity, later: Identity = IMPLIED): Identity {
  const { "source of shockbench": source, ...settings } = stored;
  // Release 1 hashed its own source, which differs between a checkout and the npm package.
  const numerics = /^1\.0\.0 sha256:/.test(`${source}`) ? 1 : source;
  return { ...later, ...settings, ...source !== undefined && { numerics } };
}

const isHashes = (value?: Value): value is string => /^sha256:/.test(`${value}`);

/** A Riemann problem of a study file stands in an identity as JSON. */
function inFixedOrder(value?: Value): Value | undefined {
  try {
    return `${value}`.startsWith("{") ? canonicalJson(JSON.parse(`${value}`)) : value;
  } catch {
    return value;
  }
}

/** A file stands as a list of its hashes, and one in common is enough. */
const sameValue = (a?: Value, b?: Value): boolean =>
  a === b ||
  (isHashes(a) && isHashes(b)
    ? a.split(" ").some((hash) => b.split(" ").includes(hash))
    : inFixedOrder(a) === inFixedOrder(b));

export const sameIdentity = (a: Identity, b: Identity): boolean =>
  Object.keys({ ...a, ...b }).every((key) => sameValue(a[key], b[key]));

type Runs = readonly { readonly id: string; readonly identity: Identity }[];

/** How two studies differ, a line for each setting; none if they are the same. */
export function studyDifferences(saved: Runs, other: Runs): string[] {
  const others = new Map(other.map(({ id, identity }) => [id, identity]));
  if (
    saved.length === other.length &&
    saved.every(({ id, identity }) => others.has(id) && sameIdentity(identity, others.get(id)!))
  ) return [];

  const valuesOf = (runs: Runs, key: string) => [
    ...new Set(runs.flatMap(({ identity }) => identity[key] ?? [])),
  ];
  const within = (some: Value[], all: Value[]) =>
    some.every((value) => all.some((candidate) => sameValue(value, candidate)));
  const listed = (values: Value[]) =>
    values.map((value) => isHashes(value) ? value.split(" ")[0] : value).sort().join(", ");
  const keys = new Set(saved.flatMap(({ identity }) => Object.keys(identity)));
  const lines = [...keys].flatMap((key) => {
    const before = valuesOf(saved, key), after = valuesOf(other, key);
    return after.length === 0 || within(before, after) && within(after, before)
      ? []
      : [`${key}: ${listed(before)} there, ${listed(after)} here`];
  });
  return lines.length > 0 ? lines : [
    `the settings are combined differently: ${saved.length} runs there, ${other.length} here`,
  ];
}
