// A formula as statements of vector C. Only operations and numbers reach the text.
import {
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
  return `${type === "single" ? "splatSingle" : "splat"}(${literal(operand)})`;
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
  return `__builtin_convertvector(${source}, ${C_TYPES[type]})`;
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

/** In scope must be `m0`, the lanes that count, and `trap` and `weights` to hand to routines. */
export function printFormula(formula: Formula, names: Names): string {
  const { body, escaping } = schedule(formula, WORTH_A_TEST);
  const declaration = (node: Node) =>
    `${C_TYPES[node.type]} ${vectorOf(node)}${
      node.op === "call" ? `[${(node.data as Routine).outputs}]` : ""
    }`;
  const statement = (node: Node, mask: string) => {
    if (node.op !== "call") {
      const target = escaping.has(node) ? vectorOf(node) : declaration(node);
      return `${target} = ${expression(node, mask, names)};`;
    }
    const call = `${names.routine(node.data as Routine)}(${mask}, trap, weights, (V[]){${
      node.args.map((arg) => vectorOf(arg))
    }}, ${vectorOf(node)});`;
    return escaping.has(node) ? call : `${declaration(node)}; ${call}`;
  };
  const lines = ({ steps }: Block, depth: number): string[] =>
    steps.flatMap((step) => {
      if (isNode(step)) return statement(step, `m${depth}`);
      const { condition, when } = step.guard!, inner = `m${depth + 1}`;
      return [
        `{ B ${inner} = m${depth} & ${when ? "" : "~"}${
          vectorOf(condition)
        }; if (bits(${inner})) {`,
        ...lines(step, depth + 1),
        "}}",
      ];
    });
  return [
    ...[...escaping].map((node) => `${declaration(node)} = {0};`),
    ...lines(body, 0),
    ...formula.traps.map((trap) => `*trap |= m0 & ${vectorOf(trap)};`),
  ].join("\n");
}
