import { Untraceable } from "../untraceable.ts";
import {
  type Data,
  isNode,
  Node,
  type Operand,
  type Operation,
  type Routine,
  type Type,
} from "./node.ts";

const MAX_NODES = 200_000;
const COMMUTATIVE = new Set(["add", "mul", "min", "max", "equal", "bitAnd", "bitOr", "bitXor"]);

const keyOf = (operand: Operand) =>
  isNode(operand) ? `n${operand.id}` : Object.is(operand, -0) ? "-0" : `${operand}`;

const choicesOf = (operand: Operand) => isNode(operand) ? operand.choices ?? NaN : 1;

const boundOf = (operand: Operand) =>
  isNode(operand) ? operand.bound ?? Infinity : +operand < 0 ? Infinity : +operand;

function integerBound(op: Operation, args: readonly Operand[]): number {
  const [a, b, c] = args.map(boundOf);
  if (op === "select") return Math.max(b, c);
  if (op === "bitAnd") return Math.min(a, b);
  if (op === "bitOr" || op === "bitXor") return 2 ** Math.ceil(Math.log2(Math.max(a, b) + 1)) - 1;
  if (op === "shiftRight") return a;
  return op === "shiftLeft" ? a * 2 ** b : Infinity;
}

/** Makes nodes, and shares the equal ones. */
export class Graph {
  readonly #nodes = new Map<string, Node>();
  readonly #routines: Data[] = [];

  make(op: Operation, type: Type, args: readonly Operand[], data?: Data): Node {
    const keys = args.map(keyOf);
    if (COMMUTATIVE.has(op)) keys.sort();
    const key = `${op} ${type} ${keys} ${this.#keyOfData(data)}`;
    let node = this.#nodes.get(key);
    if (node) return node;
    if (this.#nodes.size >= MAX_NODES) throw new Untraceable("it has too many operations");
    this.#nodes.set(key, node = new Node(this.#nodes.size, op, type, args, data));
    const bound = type === "integer" ? integerBound(op, args) : Infinity;
    if (bound < 2 ** 31) node.bound = bound;
    if (op === "select" && type === "number") {
      node.choices = choicesOf(args[1]) + choicesOf(args[2]) || undefined;
    }
    return node;
  }

  #keyOfData(data?: Data): string {
    if (Array.isArray(data)) return data.map(keyOf).join();
    if (typeof data !== "object") return `${data}`;
    if (!this.#routines.includes(data)) this.#routines.push(data);
    return `${this.#routines.indexOf(data)}`;
  }

  input(index: number): Node {
    return this.make("input", "number", [], index);
  }

  call(routine: Routine, args: readonly Operand[]): Node[] {
    const call = this.make("call", "number", args, routine);
    return Array.from(
      { length: routine.outputs },
      (_, k) => this.make("result", "number", [call], k),
    );
  }

  not(a: Operand): Operand {
    return !isNode(a) ? !a : a.op === "not" ? a.args[0] : this.make("not", "boolean", [a]);
  }

  and(a: Operand, b: Operand): Operand {
    if (!isNode(a)) return a && b;
    return !isNode(b) ? b && a : a === b ? a : this.make("and", "boolean", [a, b]);
  }

  or(a: Operand, b: Operand): Operand {
    if (!isNode(a)) return a || b;
    return !isNode(b) ? b || a : a === b ? a : this.make("or", "boolean", [a, b]);
  }

  /** Both sides must be of `type`. */
  select(type: Type, condition: Operand, a: Operand, b: Operand): Operand {
    if (!isNode(condition)) return condition ? a : b;
    if (condition.op === "not") return this.select(type, condition.args[0], b, a);
    const side = (operand: Operand, index: number) =>
      isNode(operand) && operand.op === "select" && operand.args[0] === condition
        ? operand.args[index]
        : operand;
    [a, b] = [side(a, 1), side(b, 2)];
    if (Object.is(a, b)) return a;
    if (a === true) return b === false ? condition : this.or(condition, b);
    if (b === false) return this.and(condition, a);
    if (a === false) return this.and(this.not(condition), b);
    if (b === true) return this.or(this.not(condition), a);
    return this.make("select", type, [condition, a, b]);
  }

  /** Copies `operand` from another graph. `replace` may give a node's stand-in. */
  copier(replace: (node: Node) => Operand | undefined): (operand: Operand) => Operand {
    const copies = new Map<Node, Operand>();
    const copy = (operand: Operand): Operand => {
      if (!isNode(operand)) return operand;
      const { op, type, args, data } = operand;
      const made = copies.get(operand) ?? replace(operand) ??
        this.make(op, type, args.map(copy), data);
      copies.set(operand, made);
      return made;
    };
    return copy;
  }
}
