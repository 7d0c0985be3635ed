// Runs a function on nodes in place of numbers. What does not depend on the data is done at once,
// so loops unroll, and arrays, objects and closures vanish.
import type { AnyNode, Class, Function as FunctionNode } from "acorn";
import type { Formula, Routine } from "../graph/node.ts";
import { SOURCES } from "../source/function_source.ts";
import { Untraceable } from "../untraceable.ts";
import { callBuiltIn, typedArrayOf } from "./built_ins.ts";
import { evaluate } from "./expressions.ts";
import { isList, itemsOf, setMember } from "./members.ts";
import { isTypedArray } from "./memory.ts";
import { bindEach, keyOf } from "./patterns.ts";
import { routineOf } from "./routines.ts";
import { OuterVariables, Scope } from "./scope.ts";
import { execute, RESULT, RETURN, unknownSyntax } from "./statements.ts";
import { Abandoned, isSymbolic, typeOf, UNSET, Values } from "./values.ts";

const MAX_STATEMENTS = 1e6;

/** A function that the data make call itself more often sets a trap. */
const MAX_OPEN_RECURSION = 3;

interface Definition {
  readonly node: FunctionNode | Class;
  readonly scope: Scope;
}

export class Tracer extends Values {
  readonly #outer = new OuterVariables(this.memory);
  readonly #closures = new Map<unknown, Definition>();
  /** For each function under way: how many conditions held at each of its calls. */
  readonly #calls = new Map<FunctionNode, number[]>();
  #statements = 0;

  /** Gives any fault of `work` the line of `node`. */
  at(node: AnyNode, scope: Scope, work: () => unknown): unknown {
    try {
      if (++this.#statements > MAX_STATEMENTS) throw new Untraceable("it takes too many steps");
      return work();
    } catch (error) {
      const fault = error instanceof Untraceable
        ? error
        : new Untraceable(`tracing it fails: ${error instanceof Error ? error.message : error}`);
      fault.place ??= `${scope.origin.file}:${node.loc!.start.line}`;
      throw fault;
    }
  }

  closure(node: FunctionNode, scope: Scope): unknown {
    const made = (...args: unknown[]) => this.call(made, args), home = scope.inner();
    if (node.id) home.variables[node.id.name] = made;
    this.#closures.set(made, { node, scope: home });
    return made;
  }

  #definitionOf(called: unknown): Definition | undefined {
    const source = SOURCES.get(called as object), { memory } = this;
    return this.#closures.get(called) ??
      (source &&
        { node: source.node, scope: new Scope({ ...source, memory, outer: this.#outer }) });
  }

  keysOf(value: unknown): string[] {
    if (isSymbolic(value)) throw new Untraceable("it lists the keys of a choice of objects");
    return value ? Object.keys(this.memory.view(value)) : [];
  }

  call(callee: unknown, args: unknown[], self?: unknown, shown = "a function"): unknown {
    return this.each(callee, (called) => {
      if (typeof called !== "function") throw new Abandoned(`${shown} is not a function`);
      const routine = routineOf(called as () => number[]), definition = this.#definitionOf(called);
      if (routine) return this.#callRoutine(routine, args[0]);
      if (!definition) return callBuiltIn(this, called as () => unknown, args, self, shown);
      return this.#enter(definition.node as FunctionNode, definition.scope, args, self);
    });
  }

  #callRoutine(routine: Routine, list: unknown): unknown {
    const inputs = itemsOf(this, list).map((item) => this.toNumber(item));
    if (inputs.length !== routine.inputs) {
      throw new Untraceable(`it gives ${inputs.length} inputs where ${routine.inputs} are due`);
    }
    return this.memory.adopt(this.graph.call(routine, inputs));
  }

  #enter(node: FunctionNode, home: Scope, args: unknown[], self: unknown): unknown {
    if (node.async || node.generator) throw new Untraceable("it calls a generator or awaits");
    const outer = this.#calls.get(node) ?? [], depths = [...outer, this.conditions.length];
    if (new Set(depths).size > 1 + MAX_OPEN_RECURSION) {
      throw new Abandoned("the data keep a recursion going for long");
    }
    const scope = new Scope(home.origin, home, true), { body } = node;
    scope.declare(RESULT, UNSET);
    if (node.type !== "ArrowFunctionExpression") {
      scope.declare("this", self);
      scope.declare("arguments", args);
    }
    this.#calls.set(node, depths);
    try {
      return this.at(body, scope, () => {
        bindEach(this, node.params, args, scope, scope);
        if (body.type !== "BlockStatement") return evaluate(this, body, scope);
        const returned = this.binary("===", execute(this, body, scope), RETURN);
        return this.branch(this.toBoolean(returned), () => scope.get(RESULT), () => undefined);
      });
    } finally {
      this.#calls.set(node, outer);
    }
  }

  construct(kind: unknown, args: unknown[]): unknown {
    const { prototype, name } = kind as ArrayConstructor, [first] = args;
    if (kind === Array && (args.length !== 1 || !isSymbolic(first))) {
      return this.memory.adopt(new Array(...args));
    }
    if (Object.getPrototypeOf(kind) === Object.getPrototypeOf(Float64Array)) {
      const made = isList(first)
        ? typedArrayOf(this, kind, itemsOf(this, first))
        : Reflect.construct(kind as Float64ArrayConstructor, args);
      if (isTypedArray(made) && typeOf(first) === "number") this.memory.adopt(made.buffer);
      return made;
    }
    const definition = this.#definitionOf(kind);
    if (!definition || "params" in definition.node) throw new Untraceable(`it makes a ${name}`);
    const { node, scope: home } = definition, scope = home.inner();
    if (node.superClass) throw new Untraceable(`it makes a ${name}, whose class extends another`);
    const made = this.memory.adopt(Object.create(prototype));
    scope.declare("this", made);
    for (const part of node.body.body) {
      if (part.type !== "PropertyDefinition" || part.static) continue;
      if (part.computed) throw unknownSyntax(part);
      const key = keyOf(this, { property: part.key, computed: false }, scope);
      setMember(this, made, key, part.value ? evaluate(this, part.value, scope) : undefined);
    }
    for (const part of node.body.body) {
      if (part.type === "MethodDefinition" && part.kind === "constructor") {
        this.#enter(part.value, home, args, made);
      }
    }
    return made;
  }
}

/**
 * The formula of a function from a list of `inputs` numbers to a list of numbers. It must come from
 * a traceable copy of its module, as must all that it calls. Throws `Untraceable`.
 */
export function trace(compute: (inputs: number[]) => ArrayLike<number>, inputs: number): Formula {
  const tracer = new Tracer(), { graph, memory } = tracer;
  const given = memory.adopt(Array.from({ length: inputs }, (_, k) => graph.input(k)));
  const outputs = itemsOf(tracer, tracer.call(compute, [given])).map((one) => tracer.toNumber(one));
  return { outputs, traps: [...tracer.traps] };
}
