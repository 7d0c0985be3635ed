// A loop as straight-line JavaScript. Only operations and numbers reach the text.
import { isNode, type Node, type Operand, type Operation } from "../graph/node.ts";
import { type Block, schedule } from "../graph/schedule.ts";
import { arrayCount, type LoopDefinition, type Place } from "../loop.ts";

const WORTH_A_TEST = 4;

const COMPARISONS: readonly Operation[] = ["less", "atMost", "equal"];

export const INFIX: Partial<Record<Operation, string>> = {
  add: "+",
  sub: "-",
  mul: "*",
  div: "/",
  bitAnd: "&",
  bitOr: "|",
  bitXor: "^",
  shiftRight: ">>",
};

const nameOf = (operand: Operand): string =>
  isNode(operand) ? `n${operand.id}` : Object.is(operand, -0) ? "(-0)" : `(${operand})`;

/** With `| 0`, V8 checks no sum for overflow. */
const element = ({ array, offset }: Place) => `a${array}[p${array} + ${offset} | 0]`;

function expression(
  node: Node,
  name: (operand: Operand) => string,
  inputs: readonly Place[],
  tables: unknown[],
): string {
  const { op, type, data } = node, args = node.args.map(name), [a, b, c] = args;
  switch (op) {
    case "input":
      return element(inputs[+data!]);
    case "select":
      // Bits of a mask are hard to predict, so they get no branch.
      return type === "integer" && node.args[2] === 0 && !isNode(node.args[1])
        ? `-+${a} & ${b}`
        : `${a} ? ${b} : ${c}`;
    case "convert":
      return type === "integer" ? `${a} | 0` : type === "single" ? `Math.fround(${a})` : a;
    case "lookup": {
      const table = Float64Array.from(data as number[]);
      return `t${tables.push(table) - 1}[${a} & ${table.length - 1}]`;
    }
    case "math":
      return data === "remainder" ? `${a} % ${b}` : `Math.${data}(${args})`;
    case "neg":
      return `-${a}`;
    case "not":
      return `!${a}`;
  }
  const others = { less: "<", atMost: "<=", equal: "===", and: "&&", or: "||", shiftLeft: "<<" };
  const infix: string | undefined = { ...INFIX, ...others }[op];
  if (!infix) return `Math.${op}(${args})`;
  return type === "single" ? `Math.fround(${a} ${infix} ${b})` : `${a} ${infix} ${b}`;
}

/** The body of a function of `tables` that returns the loop. The formula must call no routine. */
export function printJavaScript(loop: LoopDefinition): { text: string; tables: unknown[] } {
  const { formula, inputs, outputs } = loop, { body, escaping } = schedule(formula, WORTH_A_TEST);
  const tables: unknown[] = [], stores = new Map<Operand, string[]>();
  const strides = new Array(arrayCount(loop)).fill(0);
  for (const { array, stride, reduce } of [...inputs, ...outputs]) {
    if (!reduce) strides[array] = stride;
  }
  const inPlace = outputs.some(({ array }) => inputs.some((input) => input.array === array));
  // A comparison stays where it is used, so that it becomes a jump, and never a value.
  const isInlined = (node: Node) => COMPARISONS.includes(node.op) && !escaping.has(node);
  const name = (operand: Operand): string =>
    isNode(operand) && isInlined(operand)
      ? `(${expression(operand, name, inputs, tables)})`
      : nameOf(operand);
  const atEnd: string[] = [];
  outputs.forEach((place, k) => {
    const output = formula.outputs[k], value = name(output);
    const text = !place.reduce
      ? `${element(place)} = ${value};`
      : place.reduce === "sum"
      ? `r${k} += ${value};`
      : `if (${value} > r${k}) r${k} = ${value};`;
    // Storing early frees a register, unless an input that is still to be read could be there.
    if (inPlace || !isNode(output)) atEnd.push(text);
    else stores.set(output, [...stores.get(output) ?? [], text]);
  });
  const lines = ({ steps }: Block): string[] =>
    steps.flatMap((step) =>
      isNode(step)
        ? isInlined(step) ? [] : [
          `${escaping.has(step) ? "" : "const "}${name(step)} = ${
            expression(step, name, inputs, tables)
          };`,
          ...stores.get(step) ?? [],
        ]
        : [
          `if (${step.guard!.when ? "" : "!"}${name(step.guard!.condition)}) {`,
          ...lines(step),
          "}",
        ]
    );
  const each = (text: (array: number) => string) => strides.map((_, array) => text(array));
  const totals = (text: (total: string, entry: string) => string) =>
    outputs.flatMap(({ array, offset, reduce }, k) =>
      reduce ? text(`r${k}`, `a${array}[layout[${2 + 2 * array}] + ${offset}]`) : []
    );
  const steps = lines(body);
  const text = [
    `"use strict"; const [${tables.map((_, k) => `t${k}`)}] = tables;`,
    "return function loop({ arrays, layout }) {",
    `const count = layout[0], ${each((a) => `a${a} = arrays[${a}]`)};`,
    "let trapped = false;",
    ...totals((total, entry) => `let ${total} = ${entry};`),
    "for (let row = 0; row < layout[1]; row++) {",
    `let ${each((a) => `p${a} = layout[${2 + 2 * a}] + row * layout[${3 + 2 * a}]`)};`,
    `for (let i = 0; i < count; i++, ${each((a) => `p${a} = p${a} + ${strides[a]} | 0`)}) {`,
    ...[...escaping].map((node) => `let ${name(node)} = ${node.type === "boolean" ? false : 0};`),
    ...steps,
    ...atEnd,
    ...formula.traps.map((trap) => `if (${name(trap)}) trapped = true;`),
    "}}",
    ...totals((total, entry) => `${entry} = ${total};`),
    "return trapped; };",
  ].join("\n");
  return { text, tables };
}
