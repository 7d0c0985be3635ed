import { distance } from "fastest-levenshtein";
import { suggestion } from "../io/input_error.ts";

/** What the language itself looks for on any object. */
const PROBED = ["then", "toJSON"];

/**
 * Calls `attempt` with parameters that notice being asked for a name that is not declared. That is
 * a fault if the attempt fails, or if a like name is never read: `p.extra ?? 1` is sound.
 */
export function spellChecking<P extends object, T>(values: P, attempt: (values: P) => T): T {
  const declared = Object.keys(values), unread = new Set(declared);
  const unknown = new Map<string, Error>();
  function get(target: object, key: string | symbol, receiver: unknown): unknown {
    if (typeof key === "string" && !(key in target) && !PROBED.includes(key) && !unknown.has(key)) {
      const error = new Error(
        `it reads the parameter ${key}, which it does not declare. ${suggestion(key, declared)}`,
      );
      Error.captureStackTrace(error, get);
      unknown.set(key, error);
    }
    return Reflect.get(target, key, receiver);
  }
  // Only the prototype is a proxy, since structuredClone refuses one.
  const watched: P = Object.create(new Proxy({}, { get }));
  for (const key of declared) {
    Object.defineProperty(watched, key, {
      enumerable: true,
      get: () => (unread.delete(key), Reflect.get(values, key)),
      set: (value) => Reflect.set(values, key, value),
    });
  }
  const misspelt = () =>
    [...unknown].find(([key]) =>
      [...unread].some((name) =>
        distance(key.toLowerCase(), name.toLowerCase()) <= Math.min(2, name.length / 3)
      )
    )?.[1];
  let result: T;
  try {
    result = attempt(watched);
  } catch (error) {
    // An error of the plugin's own says more than a guess does.
    const guess = error instanceof BadValue ? [...unknown.values()][0] : undefined;
    throw misspelt() ?? guess ?? error;
  }
  const fault = misspelt();
  if (fault) throw fault;
  return result;
}

/** A plugin gave a number that cannot be, as it does after reading an undeclared parameter. */
export class BadValue extends Error {}
