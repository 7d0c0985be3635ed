import type {
  CallExpression,
  Expression,
  MemberExpression,
  Pattern,
  SpreadElement,
  Super,
  UnaryExpression,
} from "acorn";
import { isNode } from "../graph/node.ts";
import { Untraceable } from "../untraceable.ts";
import { getMember, itemsOf, setMember } from "./members.ts";
import { bind, keyOf } from "./patterns.ts";
import type { Scope } from "./scope.ts";
import { unknownSyntax } from "./statements.ts";
import type { Tracer } from "./tracer.ts";
import { Choice, typeOf } from "./values.ts";

/** What the rest of an optional chain passes on, once a link was missing. */
const CUT_SHORT = Symbol();

const isNullish = (value: unknown) => value === undefined || value === null;

const listOf = (tracer: Tracer, nodes: (Expression | SpreadElement | null)[], scope: Scope) =>
  nodes.flatMap((node) =>
    node?.type === "SpreadElement"
      ? itemsOf(tracer, evaluate(tracer, node.argument, scope))
      : [node ? evaluate(tracer, node, scope) : undefined]
  );

function member(tracer: Tracer, node: MemberExpression, target: unknown, scope: Scope): unknown {
  if (target === CUT_SHORT || node.optional && isNullish(target)) return CUT_SHORT;
  const key = keyOf(tracer, node, scope), value = getMember(tracer, target, key);
  if (node.property.type !== "PrivateIdentifier" || value !== undefined) return value;
  return scope.origin.evaluate(`$value.${key}`, target);
}

function call(tracer: Tracer, node: CallExpression, scope: Scope): unknown {
  const { callee } = node;
  const on = (self: unknown, called: unknown) =>
    called === CUT_SHORT || node.optional && isNullish(called)
      ? CUT_SHORT
      : tracer.call(called, listOf(tracer, node.arguments, scope), self, nameOf(callee));
  if (callee.type !== "MemberExpression") return on(undefined, evaluate(tracer, callee, scope));
  return tracer.each(
    evaluate(tracer, callee.object, scope),
    (self) => on(self, member(tracer, callee, self, scope)),
  );
}

function nameOf(node: Expression | Super): string | undefined {
  if (node.type === "Identifier") return node.name;
  if (node.type !== "MemberExpression" || node.computed || !("name" in node.property)) return;
  return [nameOf(node.object) ?? [], node.property.name].flat().join(".");
}

function unary(tracer: Tracer, node: UnaryExpression, scope: Scope): unknown {
  const value = evaluate(tracer, node.argument, scope);
  switch (node.operator) {
    case "!":
      return tracer.graph.not(tracer.toBoolean(value));
    case "+":
      return tracer.toNumber(value);
    case "-":
      return tracer.each(
        tracer.toNumber(value),
        (one) => isNode(one) ? tracer.operators.negate(one) : -Number(one),
      );
    case "~":
      return tracer.binary("^", value, -1);
    case "typeof":
      return tracer.each(value, typeOf);
    case "void":
      return undefined;
    default:
      throw new Untraceable(`it uses ${node.operator}`);
  }
}

function logical(tracer: Tracer, operator: string, left: unknown, right: () => unknown): unknown {
  if (operator === "??") {
    const orRight = (one: unknown) => one ?? right();
    return left instanceof Choice ? tracer.each(left, orRight) : orRight(left);
  }
  const isAnd = operator === "&&", kept = () => typeOf(left) === "boolean" ? !isAnd : left;
  return tracer.branch(tracer.toBoolean(left), isAnd ? right : kept, isAnd ? kept : right);
}

/** A variable or a member, whose object and key are evaluated once. */
function reference(tracer: Tracer, node: Pattern | Expression, scope: Scope) {
  if (node.type !== "MemberExpression") {
    return {
      get: () => evaluate(tracer, node as Expression, scope),
      set: (value: unknown) => (bind(tracer, node as Pattern, value, scope), value),
    };
  }
  const target = evaluate(tracer, node.object, scope), key = keyOf(tracer, node, scope);
  return {
    get: () => node.computed ? getMember(tracer, target, key) : member(tracer, node, target, scope),
    set: (value: unknown) => (setMember(tracer, target, key, value), value),
  };
}

export function evaluate(tracer: Tracer, node: Expression | Super, scope: Scope): unknown {
  const value = (part: Expression | Super) => evaluate(tracer, part, scope);
  switch (node.type) {
    case "Literal":
      return node.value;
    case "Identifier":
      return scope.get(node.name);
    case "ThisExpression":
      return scope.get("this");
    case "TemplateLiteral":
      return node.quasis.map(({ value: { cooked }, tail }, k) =>
        tail ? cooked : `${cooked}${value(node.expressions[k])}`
      ).join("");
    case "ArrayExpression":
      return tracer.memory.adopt(listOf(tracer, node.elements, scope));
    case "ObjectExpression":
      return tracer.memory.adopt(Object.fromEntries(node.properties.flatMap((part) => {
        if (part.type === "Property" && part.kind !== "init") throw unknownSyntax(part);
        if (part.type === "Property") return [[keyOf(tracer, part, scope), value(part.value)]];
        const from = value(part.argument);
        return tracer.keysOf(from).map((key) => [key, getMember(tracer, from, key)]);
      })));
    case "ArrowFunctionExpression":
    case "FunctionExpression":
      return tracer.closure(node, scope);
    case "MemberExpression":
      return member(tracer, node, value(node.object), scope);
    case "CallExpression":
      return call(tracer, node, scope);
    case "ChainExpression": {
      const reached = value(node.expression);
      return reached === CUT_SHORT ? undefined : reached;
    }
    case "NewExpression":
      return tracer.construct(value(node.callee), listOf(tracer, node.arguments, scope));
    case "UnaryExpression":
      return unary(tracer, node, scope);
    case "BinaryExpression":
      return tracer.binary(node.operator, value(node.left as Expression), value(node.right));
    case "LogicalExpression":
      return logical(tracer, node.operator, value(node.left), () => value(node.right));
    case "ConditionalExpression":
      return tracer.branch(
        tracer.toBoolean(value(node.test)),
        () => value(node.consequent),
        () => value(node.alternate),
      );
    case "SequenceExpression":
      return node.expressions.map(value).at(-1);
    case "AssignmentExpression": {
      const { get, set } = reference(tracer, node.left, scope),
        operator = node.operator.slice(0, -1);
      if (operator === "") return set(value(node.right));
      return ["&&", "||", "??"].includes(operator)
        ? logical(tracer, operator, get(), () => set(value(node.right)))
        : set(tracer.binary(operator, get(), value(node.right)));
    }
    case "UpdateExpression": {
      const { get, set } = reference(tracer, node.argument, scope), old = tracer.toNumber(get());
      const changed = set(tracer.binary(node.operator[0], old, 1));
      return node.prefix ? changed : old;
    }
    default:
      throw unknownSyntax(node);
  }
}
