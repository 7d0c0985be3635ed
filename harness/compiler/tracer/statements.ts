// Statements. Each gives how it ended, which may depend on the data; what follows it is then traced
// under the condition that it ended normally.
import type {
  AnyNode,
  DoWhileStatement,
  ForStatement,
  Statement,
  SwitchStatement,
  VariableDeclaration,
  WhileStatement,
} from "acorn";
import { isNode, type Operand } from "../graph/node.ts";
import { Untraceable } from "../untraceable.ts";
import { evaluate } from "./expressions.ts";
import { itemsOf } from "./members.ts";
import { bind } from "./patterns.ts";
import type { Scope } from "./scope.ts";
import type { Tracer } from "./tracer.ts";
import { Abandoned, UNSET } from "./values.ts";

export const [NORMAL, CONTINUE, BREAK, RETURN] = [0, 1, 2, 3];

/** The variable of a function's scope that holds what it returns. No identifier is spelt so. */
export const RESULT = "%result";

/** A loop that the data keep going for longer sets a trap. */
const MAX_OPEN_TURNS = 16;

const is = (tracer: Tracer, ending: unknown, kind: number) =>
  tracer.binary("===", ending, kind) as Operand;

function sequence(tracer: Tracer, statements: readonly Statement[], scope: Scope): unknown {
  for (const [k, statement] of statements.entries()) {
    const ending = execute(tracer, statement, scope);
    if (ending === NORMAL) continue;
    const rest = () => sequence(tracer, statements.slice(k + 1), scope);
    const early = () => tracer.each(ending, (kind) => kind === NORMAL ? UNSET : kind);
    return tracer.branch(is(tracer, ending, NORMAL), rest, early);
  }
  return NORMAL;
}

function block(tracer: Tracer, statements: readonly Statement[], scope: Scope): unknown {
  for (const node of statements) {
    if (node.type === "FunctionDeclaration") {
      scope.declare(node.id.name, tracer.closure(node, scope));
    }
  }
  return sequence(tracer, statements, scope);
}

/** A loop's turns: whether there is another, the scope to run its body in, and what follows it. */
interface Turns<State> {
  goesOn(state: State): Operand;
  scopeOf(state: State): Scope;
  next(state: State): State;
}

function loop<S>(tracer: Tracer, body: Statement, turns: Turns<S>, state: S, open = 0): unknown {
  if (open > MAX_OPEN_TURNS) throw new Abandoned("the data keep a loop going for long");
  const after = (ending: unknown, state: S) =>
    tracer.branch(
      tracer.binary("<", ending, BREAK) as Operand,
      () => loop(tracer, body, turns, turns.next(state), open + 1),
      () => tracer.branch(is(tracer, ending, RETURN), () => RETURN, () => NORMAL),
    );
  for (;; state = turns.next(state)) {
    const goesOn = turns.goesOn(state), current = state;
    const turn = () => execute(tracer, body, turns.scopeOf(current));
    if (goesOn !== true) return tracer.branch(goesOn, () => after(turn(), current), () => NORMAL);
    const ending = turn();
    if (tracer.binary("<", ending, BREAK) !== true) return after(ending, current);
  }
}

function countedLoop(
  tracer: Tracer,
  node: ForStatement | WhileStatement | DoWhileStatement,
  outer: Scope,
): unknown {
  const first = outer.inner(), { init, update } = node as Partial<ForStatement>;
  if (init?.type === "VariableDeclaration") declare(tracer, init, first);
  else if (init) evaluate(tracer, init, first);
  return loop(tracer, node.body, {
    goesOn: (scope: Scope) =>
      !node.test || node.type === "DoWhileStatement" && scope === first ||
      tracer.toBoolean(evaluate(tracer, node.test, scope)),
    scopeOf: (scope) => scope,
    next(scope) {
      // Each turn has its own copy of the counters, as closures expect.
      const next = outer.inner();
      Object.assign(next.variables, scope.variables);
      if (update) evaluate(tracer, update, next);
      return next;
    },
  }, first);
}

function declare(tracer: Tracer, { declarations, kind }: VariableDeclaration, scope: Scope): void {
  for (const { id, init } of declarations) {
    if (
      !init && kind === "var" && id.type === "Identifier" && id.name in scope.outermost.variables
    ) {
      continue;
    }
    const value = init ? evaluate(tracer, init, scope) : undefined;
    bind(tracer, id, value, scope, kind === "var" ? scope.outermost : scope);
  }
}

function switchOn(tracer: Tracer, { discriminant, cases }: SwitchStatement, outer: Scope): unknown {
  const value = evaluate(tracer, discriminant, outer);
  const runFrom = (k: number) =>
    k < 0 ? NORMAL : tracer.each(
      block(tracer, cases.slice(k).flatMap(({ consequent }) => consequent), outer.inner()),
      (ending) => tracer.branch(is(tracer, ending, BREAK), () => NORMAL, () => ending),
    );
  const match = (k: number): unknown => {
    if (k === cases.length) return runFrom(cases.findIndex(({ test }) => !test));
    const { test } = cases[k];
    const matches = !!test && tracer.binary("===", value, evaluate(tracer, test, outer));
    return tracer.branch(matches as Operand, () => runFrom(k), () => match(k + 1));
  };
  return match(0);
}

export const unknownSyntax = ({ type }: AnyNode): Untraceable =>
  new Untraceable(`it holds a ${type.replace(/\B[A-Z]/g, " $&").toLowerCase()}`);

function executeUnplaced(tracer: Tracer, node: Statement, scope: Scope): unknown {
  switch (node.type) {
    case "BlockStatement":
      return block(tracer, node.body, scope.inner());
    case "FunctionDeclaration":
    case "EmptyStatement":
      return NORMAL;
    case "VariableDeclaration":
      declare(tracer, node, scope);
      return NORMAL;
    case "ExpressionStatement":
      evaluate(tracer, node.expression, scope);
      return NORMAL;
    case "ReturnStatement":
      scope.assign(RESULT, node.argument ? evaluate(tracer, node.argument, scope) : undefined);
      return RETURN;
    case "ThrowStatement":
      throw new Abandoned("it throws");
    case "BreakStatement":
    case "ContinueStatement":
      return node.type === "BreakStatement" ? BREAK : CONTINUE;
    case "IfStatement":
      return tracer.branch(
        tracer.toBoolean(evaluate(tracer, node.test, scope)),
        () => execute(tracer, node.consequent, scope),
        () => node.alternate ? execute(tracer, node.alternate, scope) : NORMAL,
      );
    case "SwitchStatement":
      return switchOn(tracer, node, scope);
    case "ForStatement":
    case "WhileStatement":
    case "DoWhileStatement":
      return countedLoop(tracer, node, scope);
    case "ForOfStatement":
    case "ForInStatement": {
      const { left } = node, over = evaluate(tracer, node.right, scope);
      if (isNode(over) || left.type !== "VariableDeclaration") throw unknownSyntax(node);
      const items = node.type === "ForOfStatement" ? itemsOf(tracer, over) : tracer.keysOf(over);
      return loop(tracer, node.body, {
        goesOn: (k: number) => k < items.length,
        scopeOf(k) {
          const inner = scope.inner();
          bind(tracer, left.declarations[0].id, items[k], inner, inner);
          return inner;
        },
        next: (k) => k + 1,
      }, 0);
    }
    default:
      throw unknownSyntax(node);
  }
}

export const execute = (tracer: Tracer, node: Statement, scope: Scope): unknown =>
  tracer.at(node, scope, () => executeUnplaced(tracer, node, scope));
