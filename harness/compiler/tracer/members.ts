// Reading and writing the members of objects and arrays, by keys that may depend on the data.
import { isNode, type Node } from "../graph/node.ts";
import { Untraceable } from "../untraceable.ts";
import { isTypedArray, type TypedArray } from "./memory.ts";
import { Abandoned, Choice, isSymbolic, type Values } from "./values.ts";

/** A longer array may be indexed by the data only if it is a table of numbers. */
const MAX_SEARCHED = 64;

export const isList = (value: unknown): value is unknown[] | TypedArray =>
  Array.isArray(value) || isTypedArray(value);

/** What iterating over a value gives. */
export function itemsOf(values: Values, list: unknown): unknown[] {
  if (list instanceof Choice) {
    const sides = [list.a, list.b].map((side) => () => itemsOf(values, side));
    const both = values.branch(list.condition, sides[0], sides[1]);
    if (!(both instanceof Choice)) return both as unknown[];
    const [a, b] = [both.a, both.b] as unknown[][];
    if (a.length !== b.length) throw new Untraceable("the length of an array depends on the data");
    return a.map((item, k) => values.merge(list.condition, item, b[k]));
  }
  if (list === undefined) throw new Abandoned("it takes undefined for a list");
  if (!isList(list)) return [...list as Iterable<unknown>];
  const length = values.memory.read(list, "length") as number;
  return Array.from({ length }, (_, k) => values.memory.read(list, k));
}

/** Tries each index in turn. Any other value of it sets a trap. */
function atEachIndex(values: Values, list: unknown, index: Node, use: (k: number) => unknown) {
  const length = isList(list) ? values.memory.read(list, "length") as number : Infinity;
  if (length > MAX_SEARCHED) throw new Untraceable("it uses the data as a key of an object");
  const from = (k: number): unknown => {
    if (k === length) throw new Abandoned("an index is outside its array");
    return values.branch(values.operators.binary("===", index, k), () => use(k), () => from(k + 1));
  };
  return from(0);
}

function objectOf(target: unknown, key: unknown): object {
  if (target === undefined || target === null) {
    throw new Abandoned(`it asks ${target} for ${isSymbolic(key) ? "an entry" : String(key)}`);
  }
  if (isNode(target)) throw new Untraceable(`it asks a number for ${String(key)}`);
  return Object(target);
}

export function getMember(values: Values, target: unknown, member: unknown): unknown {
  return values.each(target, (one) =>
    values.each(member, (key) => {
      const object = objectOf(one, key);
      if (!isNode(key)) return values.memory.read(object, key as PropertyKey);
      if (key.type !== "number") throw new Untraceable("it uses a truth value as a key");
      const items = isList(object) ? itemsOf(values, object) : [];
      if (items.length === 0 || items.some((item) => typeof item !== "number")) {
        return atEachIndex(values, object, key, (k) => items[k]);
      }
      const { value, outside } = values.operators.lookup(items as number[], key);
      values.trap(outside);
      return value;
    }));
}

/** What a typed array keeps of a value. */
export function asStoredIn(values: Values, array: TypedArray, value: unknown): unknown {
  const number = values.toNumber(value), shift = 32 - 8 * array.BYTES_PER_ELEMENT;
  const kind: string = array[Symbol.toStringTag];
  if (kind === "Float64Array") return number;
  if (kind === "Float32Array") return values.math("fround", [number]);
  if (/^Int\d/.test(kind)) return values.binary(">>", values.binary("<<", number, shift), shift);
  if (/^Uint(8|16)Array/.test(kind)) return values.binary("&", number, -1 >>> shift);
  throw new Untraceable(`it writes to a ${kind}`);
}

export function setMember(values: Values, target: unknown, member: unknown, value: unknown): void {
  values.each(target, (one) =>
    values.each(member, (key) => {
      const object = objectOf(one, key);
      const stored = isTypedArray(object) ? asStoredIn(values, object, value) : value;
      const write = (k: PropertyKey) => values.memory.write(object, k, stored);
      if (isNode(key)) atEachIndex(values, object, key, write);
      else write(key as PropertyKey);
    }));
}
