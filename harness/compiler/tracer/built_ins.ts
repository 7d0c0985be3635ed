// JavaScript's own functions, on values that may depend on the data.
import { isNode, type Operand } from "../graph/node.ts";
import { Untraceable } from "../untraceable.ts";
import { isList, itemsOf, setMember } from "./members.ts";
import { isTypedArray, type TypedArray } from "./memory.ts";
import type { Tracer } from "./tracer.ts";
import { isSymbolic, typeOf } from "./values.ts";

const words = (text: string) => text.split(/\s+/);

const MATH_NAMES = new Map(
  Object.getOwnPropertyNames(Math).filter((name) => name !== "random")
    .map((name): [unknown, string] => [Reflect.get(Math, name), name]),
);

/** Methods that only move an array's items about, or hand them to a function. */
const MOVING = words(`at concat entries flat flatMap forEach keys map reduce reduceRight slice
  toReversed toSpliced values with`);
const CHANGING = words("copyWithin fill pop push reverse shift sort splice unshift");

const TYPED_ARRAY = Object.getPrototypeOf(Float64Array);
const ON_VIEWS: unknown[] = [Object.keys, Object.values, Object.entries, Object.fromEntries];

export function typedArrayOf(tracer: Tracer, kind: unknown, items: readonly unknown[]): TypedArray {
  const made = new (kind as Float64ArrayConstructor)(items.length);
  tracer.memory.adopt(made.buffer);
  items.forEach((item, k) => setMember(tracer, made, k, item));
  return made;
}

/** An insertion sort in which every comparison is made. It is stable, as JavaScript's is. */
function sorted(tracer: Tracer, items: unknown[], compare: unknown): unknown[] {
  if (!compare) throw new Untraceable("it sorts without a comparison; give (a, b) => a - b");
  for (let end = 1; end < items.length; end++) {
    for (let k = end; k > 0; k--) {
      const [a, b] = items.slice(k - 1);
      const swap = tracer.binary(">", tracer.call(compare, [a, b]), 0) as Operand;
      items[k - 1] = tracer.branch(swap, () => b, () => a);
      items[k] = tracer.branch(swap, () => a, () => b);
    }
  }
  return items;
}

function arrayMethod(tracer: Tracer, name: string, list: object, args: unknown[]): unknown {
  const items = itemsOf(tracer, list), [given] = args;
  const test = (k: number) => tracer.toBoolean(tracer.call(given, [items[k], k, list]));
  const equals = (k: number) => tracer.binary("===", items[k], given) as Operand;
  const first = (
    holds: typeof test,
    found: (k: number) => unknown,
    none: unknown,
    k = 0,
  ): unknown =>
    k === items.length
      ? none
      : tracer.branch(holds(k), () => found(k), () => first(holds, found, none, k + 1));
  switch (args.length === 1 || name.endsWith("ort") || name === "toSorted" ? name : "") {
    case "some":
      return first(test, () => true, false);
    case "every":
      return first((k) => tracer.graph.not(test(k)), () => false, true);
    case "find":
      return first(test, (k) => items[k], undefined);
    case "findIndex":
      return first(test, (k) => k, -1);
    case "indexOf":
      return first(equals, (k) => k, -1);
    case "filter":
      return items.filter((_, k) => {
        const kept = test(k);
        if (isNode(kept)) throw new Untraceable("the length of an array depends on the data");
        return kept;
      });
    case "toSorted":
      return sorted(tracer, items, given);
  }
  const isPlain = ["includes", "join"].includes(name) && ![...items, ...args].some(isSymbolic);
  if (![...MOVING, ...CHANGING].includes(name) && !isPlain) {
    throw new Untraceable(`it calls an array's ${name}`);
  }
  const takesFunction = /^(flatMap|forEach|map|reduce)/.test(name);
  const handed = args.map((arg, k) =>
    takesFunction && k === 0
      ? (...passed: unknown[]) => tracer.call(arg, passed.with(-1, list))
      : Array.isArray(arg)
      ? tracer.memory.view(arg)
      : arg
  );
  // `new Array(n)` has holes, which `map` and `forEach` pass over.
  const copy = Array.isArray(list) ? tracer.memory.view(list).slice() : items;
  const result = name === "sort"
    ? sorted(tracer, copy, given)
    : Reflect.apply(Reflect.get(Array.prototype, name), copy, handed);
  if (!CHANGING.includes(name)) return result;
  copy.forEach((item, k) => setMember(tracer, list, k, item));
  if (Array.isArray(list)) setMember(tracer, list, "length", copy.length);
  return result === copy ? list : result;
}

function typedArrayMethod(
  tracer: Tracer,
  name: string,
  list: TypedArray,
  args: unknown[],
): unknown {
  if (name === "subarray") return list.subarray(...args as number[]);
  if (name === "set") {
    const [from, at = 0] = args as [unknown, number?];
    return itemsOf(tracer, from).forEach((item, k) => setMember(tracer, list, at + k, item));
  }
  const result = arrayMethod(tracer, name, list, args);
  return Array.isArray(result) && !name.startsWith("reduce")
    ? typedArrayOf(tracer, list.constructor, result)
    : result;
}

/** `Array.from` and `of`, and those of typed arrays. */
function listFrom(tracer: Tracer, name: string, kind: unknown, args: unknown[]): unknown {
  const [source, map] = args, isIterable = isSymbolic(source) || Symbol.iterator in Object(source);
  const items = name === "of"
    ? args
    : (isIterable ? itemsOf(tracer, source) : Array.from(source as ArrayLike<unknown>))
      .map((item, k) => map ? tracer.call(map, [item, k]) : item);
  return kind === Array ? items : typedArrayOf(tracer, kind, items);
}

function numberTest(tracer: Tracer, called: unknown, x: unknown): unknown {
  if (called === Number) return tracer.toNumber(x);
  if (called === Boolean) return tracer.toBoolean(x);
  if (typeOf(x) !== "number") return undefined;
  if (called === isNaN || called === Number.isNaN) return tracer.binary("!==", x, x);
  if (called === isFinite || called === Number.isFinite) {
    return tracer.binary("<", tracer.math("abs", [x]), Infinity);
  }
}

const isMethodOf = (kind: { prototype: object }, called: { name: string }) =>
  Object.getOwnPropertyDescriptor(kind.prototype, called.name)?.value === called;

/** `shown` is the call as the source has it. */
export function callBuiltIn(
  tracer: Tracer,
  called: (...args: unknown[]) => unknown,
  args: unknown[],
  self: unknown,
  shown: string,
): unknown {
  const { name } = called, is = (...known: unknown[]) => known.includes(called);
  const adopted = (result: unknown) =>
    Array.isArray(result) && result !== self && !/^(at|find|pop|reduce|shift)/.test(name)
      ? tracer.memory.adopt(result)
      : result;
  if (MATH_NAMES.has(called)) return tracer.math(MATH_NAMES.get(called)!, args);
  if (isTypedArray(self) && isMethodOf(TYPED_ARRAY, called)) {
    return typedArrayMethod(tracer, name, self, args);
  }
  if (isList(self) && isMethodOf(Array, called)) {
    return adopted(arrayMethod(tracer, name, self, args));
  }
  if (is(Array.from, Array.of, TYPED_ARRAY.from, TYPED_ARRAY.of)) {
    return adopted(listFrom(tracer, name, self, args));
  }
  if (is(Array)) return tracer.construct(Array, args);
  if (is(Function.prototype.call)) return tracer.call(self, args.slice(1), args[0]);
  if (is(Function.prototype.apply)) return tracer.call(self, itemsOf(tracer, args[1]), args[0]);
  const tested = numberTest(tracer, called, args[0]);
  if (tested !== undefined) return tested;
  const isHarmless = typeof self === "string" || ON_VIEWS.includes(called) ||
    is(Array.isArray, Number.isInteger, Map.prototype.get, Map.prototype.has, Set.prototype.has);
  if (!isHarmless || args.some(isSymbolic)) throw new Untraceable(`it calls ${shown}`);
  if (!ON_VIEWS.includes(called)) return called.apply(self, args);
  return tracer.memory.adopt(called(tracer.memory.view(args[0] as object)) as object);
}
