// Differentiates a formula in reverse mode.
import { Graph } from "./graph.ts";
import { type Formula, isNode, type Node, nodesOf, type Operand, type Operation } from "./node.ts";

/**
 * The gradient of Σ weight_k × output_k with respect to the inputs `wanted`. Its inputs are the
 * formula's `inputs`, and then a weight for each output. At a kink it takes one side. A branch that
 * is not taken must still be finite, since it is multiplied by zero.
 */
export function gradientOf(formula: Formula, inputs: number, wanted: readonly number[]): Formula {
  const graph = new Graph(), copy = graph.copier(() => undefined);
  const outputs = formula.outputs.map(copy), traps = formula.traps.map(copy);
  const make = (op: Operation, ...args: Operand[]) => graph.make(op, "number", args);
  const less = (a: Operand, b: Operand) => graph.make("less", "boolean", [a, b]);
  const select = (condition: Operand, a: Operand, b: Operand) =>
    graph.select("number", condition, a, b);

  /** What each argument of a node gets of its adjoint `g`. */
  function shares(node: Node, g: Operand): Operand[] {
    const { op, args: [a, b] } = node;
    const either = (condition: Operand) => [select(condition, g, 0), select(condition, 0, g)];
    switch (op) {
      case "input":
        return [];
      case "add":
        return [g, g];
      case "sub":
        return [g, make("neg", g)];
      case "mul":
        return [make("mul", g, b), make("mul", g, a)];
      case "div":
        return [make("div", g, b), make("neg", make("mul", make("div", g, b), node))];
      case "neg":
        return [make("neg", g)];
      case "abs":
        return [select(less(a, 0), make("neg", g), g)];
      case "sqrt":
        return [make("div", make("mul", g, 0.5), node)];
      case "min":
        return either(less(a, b));
      case "max":
        return either(less(b, a));
      case "select":
        return [0, ...either(a)];
      default:
        throw new Error(`the operation ${op} has no gradient`);
    }
  }

  const adjoints = new Map<Node, Operand>();
  function add(to: Operand, share: Operand): void {
    if (!isNode(to) || to.type === "boolean") return;
    adjoints.set(to, adjoints.has(to) ? make("add", adjoints.get(to)!, share) : share);
  }
  outputs.forEach((output, k) => add(output, graph.input(inputs + k)));
  for (const node of nodesOf({ outputs, traps: [] }).reverse()) {
    if (!adjoints.has(node)) continue;
    shares(node, adjoints.get(node)!).forEach((share, k) => add(node.args[k], share));
  }
  return { outputs: wanted.map((index) => adjoints.get(graph.input(index)) ?? 0), traps };
}
