// The left side of a declaration or an assignment.
import type { AssignmentProperty, MemberExpression, Pattern, Property } from "acorn";
import { evaluate } from "./expressions.ts";
import { getMember, itemsOf, setMember } from "./members.ts";
import type { Scope } from "./scope.ts";
import type { Tracer } from "./tracer.ts";
import { Choice } from "./values.ts";

export function keyOf(
  tracer: Tracer,
  node: Pick<MemberExpression, "property" | "computed"> | Property | AssignmentProperty,
  scope: Scope,
): unknown {
  const key = "key" in node ? node.key : node.property;
  if (key.type === "PrivateIdentifier") return `#${key.name}`;
  return !node.computed && key.type === "Identifier" ? key.name : evaluate(tracer, key, scope);
}

/** Declares the pattern's variables in `home`; without one, assigns to them. */
export function bind(
  tracer: Tracer,
  pattern: Pattern,
  value: unknown,
  scope: Scope,
  home?: Scope,
): void {
  const bindPart = (part: Pattern, given: unknown) => bind(tracer, part, given, scope, home);
  switch (pattern.type) {
    case "Identifier":
      return home ? home.declare(pattern.name, value) : scope.assign(pattern.name, value);
    case "MemberExpression": {
      const target = evaluate(tracer, pattern.object, scope);
      return setMember(tracer, target, keyOf(tracer, pattern, scope), value);
    }
    case "AssignmentPattern": {
      const orDefault = (one: unknown) =>
        one === undefined ? evaluate(tracer, pattern.right, scope) : one;
      const given = value instanceof Choice ? tracer.each(value, orDefault) : orDefault(value);
      return bindPart(pattern.left, given);
    }
    case "RestElement":
      return bindPart(pattern.argument, value);
    case "ArrayPattern":
      return bindEach(tracer, pattern.elements, itemsOf(tracer, value), scope, home);
    case "ObjectPattern": {
      const taken: unknown[] = [];
      for (const part of pattern.properties) {
        if (part.type === "Property") {
          taken.push(keyOf(tracer, part, scope));
          bindPart(part.value, getMember(tracer, value, taken.at(-1)));
          continue;
        }
        const rest = tracer.keysOf(value).filter((key) => !taken.includes(key))
          .map((key) => [key, getMember(tracer, value, key)]);
        bindPart(part, tracer.memory.adopt(Object.fromEntries(rest)));
      }
    }
  }
}

export function bindEach(
  tracer: Tracer,
  patterns: readonly (Pattern | null)[],
  items: readonly unknown[],
  scope: Scope,
  home?: Scope,
): void {
  patterns.forEach((part, k) => {
    const value = part?.type === "RestElement" ? tracer.memory.adopt(items.slice(k)) : items[k];
    if (part) bind(tracer, part, value, scope, home);
  });
}
