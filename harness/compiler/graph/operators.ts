// JavaScript's operators and `Math` on nodes. Every rewriting here keeps every bit.
import { Untraceable } from "../untraceable.ts";
import type { Graph } from "./graph.ts";
import { type Arithmetic, type Bitwise, isNode, type Node, type Operand } from "./node.ts";

export type Numeric = Node | number;

const ARITHMETIC: Record<string, Arithmetic> = { "+": "add", "-": "sub", "*": "mul", "/": "div" };
const BITWISE: Record<string, Bitwise> = {
  "&": "bitAnd",
  "|": "bitOr",
  "^": "bitXor",
  "<<": "shiftLeft",
  ">>": "shiftRight",
};

/** Those that C's library has under the same name. */
const LIBRARY = `floor ceil trunc exp expm1 log log1p log2 log10 cbrt sin cos tan asin acos atan
  sinh cosh tanh asinh acosh atanh`.split(/\s+/);

/** The integer or single that a number was converted from. */
export const sourceOf = (x: Numeric, type: "integer" | "single"): Node | undefined =>
  isNode(x) && x.op === "convert" && (x.args[0] as Node).type === type
    ? x.args[0] as Node
    : undefined;

const isPowerOfTwo = (x: Numeric): x is number =>
  !isNode(x) && Math.abs(Math.log2(x)) < 1000 && 2 ** Math.round(Math.log2(x)) === x;

export class Operators {
  constructor(private readonly graph: Graph) {}

  select(condition: Operand, a: Numeric, b: Numeric): Numeric {
    // Integers stay integers, so that their bounds are kept for indices.
    const [m, n] = [a, b].map((x) => Object.is(x, isNode(x) || x | 0) ? x : sourceOf(x, "integer"));
    if (m !== undefined && n !== undefined && (isNode(m) || isNode(n))) {
      return this.#toNumber(this.graph.select("integer", condition, m, n));
    }
    return this.graph.select("number", condition, a, b) as Numeric;
  }

  truthy(x: Node): Operand {
    return this.graph.make("less", "boolean", [0, this.math("abs", [x])]);
  }

  toInteger(x: Numeric): Numeric {
    if (!isNode(x)) return x | 0;
    if (!x.choices) return sourceOf(x, "integer") ?? this.graph.make("convert", "integer", [x]);
    const [condition, a, b] = x.args as [Node, Numeric, Numeric];
    return this.graph.select("integer", condition, this.toInteger(a), this.toInteger(b)) as Numeric;
  }

  #toNumber(x: Operand): Numeric {
    return isNode(x) ? this.graph.make("convert", "number", [x]) : +x;
  }

  negate(x: Node): Node {
    return this.graph.make("neg", "number", [x]);
  }

  /** At least one side is a node. */
  binary(operator: string, a: Numeric, b: Numeric): Operand {
    const { graph } = this;
    switch (operator) {
      case "<":
        return graph.make("less", "boolean", [a, b]);
      case "<=":
        return graph.make("atMost", "boolean", [a, b]);
      case ">":
        return this.binary("<", b, a);
      case ">=":
        return this.binary("<=", b, a);
      case "==":
      case "===":
        return graph.make("equal", "boolean", [a, b]);
      case "!=":
      case "!==":
        return graph.not(this.binary("===", a, b));
      case "%":
        return graph.make("math", "number", [a, b], "remainder");
      case "**":
        return this.math("pow", [a, b]);
    }
    if (operator in ARITHMETIC) return this.#arithmetic(ARITHMETIC[operator], a, b);
    const m = this.toInteger(a), n = this.toInteger(b);
    const isSigned = isNode(m) ? m.bound === undefined : m < 0;
    const op = operator === ">>>" && !isSigned ? "shiftRight" : BITWISE[operator];
    if (!op) throw new Untraceable(`it applies ${operator} to a number that depends on the data`);
    if (n === 0 && op !== "bitAnd") return this.#toNumber(m);
    const count = !op.startsWith("shift")
      ? n
      : isNode(n)
      ? graph.make("bitAnd", "integer", [n, 31])
      : n & 31;
    return this.#toNumber(graph.make(op, "integer", [m, count]));
  }

  #arithmetic(op: Arithmetic, a: Numeric, b: Numeric): Numeric {
    if (op === "div" && isPowerOfTwo(b)) return this.#arithmetic("mul", a, 1 / b);
    if (op === "mul" && (a === 1 || b === 1)) return a === 1 ? b : a;
    if (op === "sub" && Object.is(b, 0)) return a;
    return this.graph.make(op, "number", [a, b]);
  }

  /** At least one argument is a node. */
  math(name: string, args: readonly Numeric[]): Numeric {
    const { graph } = this, [x, y = NaN] = args, single = sourceOf(x, "single");
    if (name === "min" || name === "max") {
      return args.reduce((a, b) =>
        isNode(a) || isNode(b) ? graph.make(name, "number", [a, b]) : Math[name](a, b)
      );
    }
    if (name === "abs" && single) return this.#toNumber(graph.make("abs", "single", [single]));
    if (name === "abs" || name === "sqrt") return graph.make(name, "number", [x]);
    if (name === "fround") return this.#toNumber(this.#toSingle(x));
    if (name === "sign") {
      return this.select(this.binary(">", x, 0), 1, this.select(this.binary("<", x, 0), -1, x));
    }
    if (name === "round") {
      const up = this.math("ceil", [x]), less = (by: number) => this.#arithmetic("sub", up, by);
      return this.select(this.binary(">", less(0.5), x), less(1), up);
    }
    if (name === "pow" && (y === 1 || y === 2)) return y === 1 ? x : this.#arithmetic("mul", x, x);
    if (LIBRARY.includes(name)) return graph.make("math", "number", [x], name);
    if (name === "pow" || name === "atan2" || name === "hypot" && args.length === 2) {
      return graph.make("math", "number", [x, y], name);
    }
    throw new Untraceable(`it calls Math.${name}`);
  }

  /** Rounding a sum or product of two singles twice gives what rounding it once does. */
  #toSingle(x: Numeric): Numeric {
    if (!isNode(x)) return Math.fround(x);
    const singles = (x.args as Numeric[]).map((arg) =>
      isNode(arg) ? sourceOf(arg, "single") : Math.fround(arg) === arg ? arg : undefined
    );
    if (Object.values<string>(ARITHMETIC).includes(x.op) && !singles.includes(undefined)) {
      return this.graph.make(x.op, "single", singles as Numeric[]);
    }
    return sourceOf(x, "single") ?? this.graph.make("convert", "single", [x]);
  }

  /** The entry of a table of numbers, and when the index is none of the table's. */
  lookup(table: ArrayLike<number>, index: Node): { value: Node; outside: Operand } {
    const { graph } = this,
      padded = (entries: ArrayLike<number>) =>
        Array.from(
          { length: 2 ** Math.ceil(Math.log2(entries.length)) },
          (_, k) => entries[k] ?? 0,
        );
    const known = indicesOf(index), entries = known?.indices.map((k) => table[k]);
    if (known && entries?.every((entry) => entry !== undefined)) {
      const value = graph.make("lookup", "number", [known.integer], padded(entries));
      return { value, outside: false };
    }
    const integer = this.toInteger(index),
      inside = graph.and(
        this.binary("===", this.#toNumber(integer), index),
        graph.and(this.binary(">=", index, 0), this.binary("<", index, table.length)),
      );
    return {
      value: graph.make("lookup", "number", [integer], padded(table)),
      outside: graph.not(inside),
    };
  }
}

const MAX_INDICES = 256;

/** If an index is a small integer, scaled and shifted: what it is for each value of that. */
function indicesOf(index: Node): { integer: Node; indices: number[] } | undefined {
  const integer = sourceOf(index, "integer");
  if (integer?.bound !== undefined && integer.bound < MAX_INDICES) {
    return { integer, indices: Array.from({ length: integer.bound + 1 }, (_, k) => k) };
  }
  const constant = index.args.find((arg) => typeof arg === "number");
  if (constant === undefined || index.op !== "add" && index.op !== "mul") return undefined;
  const inner = indicesOf(index.args.find(isNode)!);
  const apply = (k: number) => index.op === "add" ? k + constant : k * constant;
  return inner && { integer: inner.integer, indices: inner.indices.map(apply) };
}
