// Values during a trace: JavaScript's own, nodes, and choices between values of other kinds.
import { Graph } from "../graph/graph.ts";
import { isNode, Node, type Operand } from "../graph/node.ts";
import { type Numeric, Operators } from "../graph/operators.ts";
import { Untraceable } from "../untraceable.ts";
import { Memory, type Writes } from "./memory.ts";

/** An operator is applied to each of at most this many constants, and not to their selection. */
const MAX_CHOICES = 32;

export class Choice {
  constructor(readonly condition: Node, readonly a: unknown, readonly b: unknown) {}

  [Symbol.toPrimitive](): never {
    throw new Untraceable("it hands a choice of objects to code that cannot be followed");
  }
}

/** Thrown to give up the side of a condition that is being traced. That side sets a trap. */
export class Abandoned extends Untraceable {}

/** What a function has returned before it returns: nobody will read it. */
export const UNSET: symbol = Symbol();

export const isSymbolic = (value: unknown): value is Node | Choice =>
  isNode(value) || value instanceof Choice;

export const typeOf = (value: unknown): string => isNode(value) ? value.type : typeof value;

const plainOperators = new Map<string, (a: unknown, b: unknown) => unknown>();

/** `operator` comes from the parser, so it is one of JavaScript's. */
function applyPlainly(operator: string, a: unknown, b: unknown): unknown {
  if (!plainOperators.has(operator)) {
    plainOperators.set(operator, new Function("a", "b", `return a ${operator} b`) as () => unknown);
  }
  return plainOperators.get(operator)!(a, b);
}

export class Values {
  readonly graph: Graph = new Graph();
  readonly operators: Operators = new Operators(this.graph);
  readonly memory: Memory = new Memory();
  readonly traps: Set<Operand> = new Set();
  /** The conditions that hold where the trace is. */
  readonly conditions: Operand[] = [];

  trap(condition: Operand = true): void {
    const reached = [...this.conditions, condition].reduce((a, b) => this.graph.and(a, b));
    if (reached !== false) this.traps.add(reached);
  }

  merge(condition: Node, a: unknown, b: unknown): unknown {
    if (Object.is(a, b) || b === UNSET) return a;
    if (a === UNSET) return b;
    const type = typeOf(a) === typeOf(b) && typeOf(a);
    if (type === "number") return this.operators.select(condition, a as Numeric, b as Numeric);
    if (type === "boolean") return this.graph.select(type, condition, a as Operand, b as Operand);
    return new Choice(condition, a, b);
  }

  /** Traces both sides of a condition, and merges their results and their writes. */
  branch(condition: Operand, then: () => unknown, otherwise: () => unknown): unknown {
    if (!isNode(condition)) return condition ? then() : otherwise();
    const contrary = this.graph.not(condition);
    if (this.conditions.includes(condition)) return then();
    if (this.conditions.includes(contrary)) return otherwise();
    const a = this.#side(condition, then), b = this.#side(contrary, otherwise);
    if (a instanceof Abandoned && b instanceof Abandoned) throw a;
    const sides = [a, b].map((side) => side instanceof Abandoned ? undefined : side);
    const touched: Writes = new Map();
    for (const [slots, values] of sides.flatMap((side) => [...side?.writes ?? []])) {
      touched.set(slots, new Map([...touched.get(slots) ?? [], ...values]));
    }
    for (const [slots, values] of touched) {
      for (const key of values.keys()) {
        const [x, y] = sides.map((side) => {
          const written = side?.writes.get(slots);
          return !side ? UNSET : written?.has(key) ? written.get(key) : slots[key];
        });
        this.memory.store(slots, key, this.merge(condition, x, y));
      }
    }
    const [x, y] = sides.map((side) => side ? side.value : UNSET);
    return this.merge(condition, x, y);
  }

  #side(condition: Operand, evaluate: () => unknown) {
    let value, writes;
    this.conditions.push(condition);
    this.memory.begin();
    try {
      value = evaluate();
    } catch (error) {
      if (!(error instanceof Abandoned)) throw error;
      this.trap();
      return error;
    } finally {
      writes = this.memory.takeBack();
      this.conditions.pop();
    }
    return { value, writes };
  }

  /** Applies `use` to each thing that a choice, or a selection among constants, may be. */
  each(value: unknown, use: (one: unknown) => unknown): unknown {
    const [condition, a, b] = value instanceof Choice
      ? [value.condition, value.a, value.b]
      : isNode(value) && value.choices! <= MAX_CHOICES
      ? value.args
      : [];
    if (condition === undefined) return use(value);
    return this.branch(condition, () => this.each(a, use), () => this.each(b, use));
  }

  toBoolean(value: unknown): Operand {
    return this.each(
      value,
      (one) => !isNode(one) ? !!one : one.type === "boolean" ? one : this.operators.truthy(one),
    ) as Operand;
  }

  toNumber(value: unknown): Numeric {
    if (value instanceof Choice) return this.each(value, (one) => this.toNumber(one)) as Numeric;
    if (!isNode(value)) return Number(value);
    return value.type === "boolean" ? this.operators.select(value, 1, 0) : value;
  }

  binary(operator: string, a: unknown, b: unknown): unknown {
    if (!isSymbolic(a) && !isSymbolic(b)) return applyPlainly(operator, a, b);
    const spreads = (one: unknown, other: unknown) =>
      one instanceof Choice || isNode(one) && one.choices! <= MAX_CHOICES && !isSymbolic(other);
    if (spreads(a, b)) return this.each(a, (one) => this.binary(operator, one, b));
    if (spreads(b, a)) return this.each(b, (one) => this.binary(operator, a, one));
    const types = [a, b].map(typeOf), isStrict = operator === "===" || operator === "!==";
    const isNullish = (value: unknown) => value === undefined || value === null;
    if (isStrict ? types[0] !== types[1] : /^[=!]=$/.test(operator) && [a, b].some(isNullish)) {
      return operator[0] === "!";
    }
    if (types.some((type) => !["number", "boolean", "undefined"].includes(type))) {
      throw new Untraceable(`it applies ${operator} to a number and something else`);
    }
    if (types.includes("boolean")) return this.binary(operator, this.toNumber(a), this.toNumber(b));
    return this.operators.binary(operator, this.toNumber(a), this.toNumber(b));
  }

  math(name: string, args: readonly unknown[]): Numeric {
    const numbers = args.map((arg) => this.toNumber(arg));
    if (numbers.some(isNode)) return this.operators.math(name, numbers);
    return Reflect.apply(Reflect.get(Math, name), undefined, numbers);
  }
}
