// A formula as statements of vector C. Only operations and numbers reach the text.
import {
  costOf,
  type Formula,
  isNode,
  type Node,
  type Operand,
  type Routine,
  type Type,
} from "../graph/node.ts";
import { type Block, schedule } from "../graph/schedule.ts";
import { INFIX } from "./javascript.ts";

/** A test that is guessed wrong costs about this much. */
const WORTH_A_TEST = 24;

/** Handing samples to a network costs little, since it runs elsewhere. */
const costOfBlock = ({ steps }: Block): number =>
  steps.map((step) => !isNode(step) ? costOfBlock(step) : isNetwork(step) ? 4 : costOf(step))
    .reduce((a, b) => a + b, 0);

export const isNetwork = (step: Node | Block): boolean =>
  isNode(step) && step.op === "call" && !!(step.data as Routine).layers;

const C_TYPES: Record<Type, string> = { number: "V", boolean: "B", integer: "I", single: "F" };
const C_FUNCTIONS: Record<string, string> = { remainder: "fmod", pow: "power" };

export const literal = (x: number): string =>
  Number.isFinite(x)
    ? Object.is(x, -0) ? "-0.0" : x.toExponential(16)
    : Number.isNaN(x)
    ? "NAN"
    : `${x < 0 ? "-" : ""}INFINITY`;

/** `type` is that of a constant. */
export function vectorOf(operand: Operand, type: Type = "number"): string {
  if (isNode(operand)) return `n${operand.id}`;
  if (typeof operand === "boolean") return operand ? "(B)~NONE" : "NONE";
  if (type === "integer") return `((I){0} + ${operand})`;
  const value = Object.is(operand, -0) ? "negativeZero" : literal(operand);
  return `${type === "single" ? "splatSingle" : "splat"}(${value})`;
}

export interface Names {
  input(index: number): string;
  table(entries: readonly number[]): string;
  routine(routine: Routine): string;
}

function converted({ type, args: [from] }: Node): string {
  const source = vectorOf(from);
  if (type === "integer") return `toInteger(${source})`;
  if ((from as Node).type === "integer") return `fromInteger(${source})`;
  return `${type === "single" ? "narrow" : "widen"}(${source})`;
}

/** `a < b ? a : b` and `a > b ? a : b` are one instruction each on x86, for a NaN and zeros too. */
function extremumOf({ type, args: [condition, a, b] }: Node): "lesser" | "greater" | undefined {
  if (type !== "number" || !isNode(condition) || condition.op !== "less") return;
  const [low, high] = condition.args;
  if (Object.is(low, a) && Object.is(high, b)) return "lesser";
  if (Object.is(low, b) && Object.is(high, a)) return "greater";
}

function expression(node: Node, mask: string, names: Names): string {
  const { op, type, data } = node;
  const args = node.args.map((arg) => vectorOf(arg, type)), [a, b, c] = args;
  switch (op) {
    case "input":
      return names.input(+data!);
    case "result":
      return `${a}[${+data!}]`;
    case "select":
      return type === "boolean"
        ? `(${a} & ${b}) | (~${a} & ${c})`
        : extremumOf(node)
        ? `${extremumOf(node)}(${b}, ${c})`
        : `(${C_TYPES[type]})pick(${a}, (V)${b}, (V)${c})`;
    case "convert":
      return converted(node);
    case "lookup":
      return `lookup(${names.table(data as number[])}, ${(data as number[]).length}, ${
        vectorOf(node.args[0], "integer")
      })`;
    case "math":
      return `BY_LANE(${mask}, ${C_FUNCTIONS[`${data}`] ?? data}(${args.map((x) => `${x}[l]`)}))`;
    case "neg":
      return `-${a}`;
    case "not":
      return `~${a}`;
    case "and":
      return `${a} & ${b}`;
    case "or":
      return `${a} | ${b}`;
    case "abs":
    case "sqrt":
    case "min":
    case "max":
      return type === "single" ? `absSingle(${a})` : `v${op}(${args})`;
  }
  return INFIX[op] ? `${a} ${INFIX[op]} ${b}` : `${op}(${args})`;
}

/** Declares `name` to hold what a node gives. */
export const typeOf = ({ type, op, data }: Node, name: string): string =>
  `${C_TYPES[type]} ${name}${op === "call" ? `[${(data as Routine).outputs}]` : ""}`;

/** In scope must be `m0`, the lanes that count, and `trap` and `weights` to hand to routines. */
export class Statements {
  readonly body: Block;
  /** The nodes that are declared before all blocks. */
  readonly escaping: Set<Node>;
  /** Groups have many arguments. Each is stored as soon as it is known, which frees a register. */
  readonly #groups: Node[];

  constructor(private readonly formula: Formula, private readonly names: Names) {
    const { body, escaping } = schedule(formula, WORTH_A_TEST);
    this.body = body;
    this.escaping = new Set(escaping);
    this.#groups = body.steps.filter(isNode)
      .filter(({ op, data }) => op === "call" && (data as Routine).times);
  }

  declarations(): string[] {
    return [
      ...[...this.escaping].map((node) => `${typeOf(node, vectorOf(node))} = {0};`),
      ...this.#groups.map(({ id, args }) => `V given${id}[${args.length}];`),
    ];
  }

  /** `print` gives a node's text, under the mask of its block. */
  of(
    { steps }: Block,
    print: (node: Node, mask: string) => string = (node, mask) => this.statement(node, mask),
    depth = 0,
  ): string[] {
    return steps.flatMap((step) => {
      const mask = `m${depth}`, inner = `m${depth + 1}`;
      if (isNode(step)) {
        const stores = this.#storesOf(this.#groups, (arg) => arg === step);
        return [print(step, mask), ...stores];
      }
      const { condition, when } = step.guard!;
      const test = costOfBlock(step) >= WORTH_A_TEST ? `if (bits(${inner}))` : "";
      return [
        `{ B ${inner} = ${mask} & ${when ? "" : "~"}${vectorOf(condition)}; ${test} {`,
        ...this.of(step, print, depth + 1),
        "}}",
      ];
    });
  }

  traps(): string[] {
    return this.formula.traps.map((trap) => `*trap |= m0 & ${vectorOf(trap)};`);
  }

  #storesOf(groups: readonly Node[], isDue: (arg: Operand) => boolean): string[] {
    return groups.flatMap(({ id, args }) =>
      args.flatMap((arg, k) => isDue(arg) ? `given${id}[${k}] = ${vectorOf(arg)};` : [])
    );
  }

  statement(node: Node, mask: string): string {
    const name = vectorOf(node), isDeclared = this.escaping.has(node);
    if (node.op !== "call") {
      return `${isDeclared ? name : typeOf(node, name)} = ${expression(node, mask, this.names)};`;
    }
    const isGroup = this.#groups.includes(node);
    const given = isGroup ? `given${node.id}` : `(V[]){${node.args.map((arg) => vectorOf(arg))}}`;
    return [
      isDeclared ? "" : `${typeOf(node, name)};`,
      ...isGroup ? this.#storesOf([node], (arg) => !isNode(arg)) : [],
      `${this.names.routine(node.data as Routine)}(${mask}, trap, weights, ${given}, ${name});`,
    ].join("");
  }
}

export function printFormula(formula: Formula, names: Names): string {
  const statements = new Statements(formula, names);
  return [...statements.declarations(), ...statements.of(statements.body), ...statements.traps()]
    .join("\n");
}
