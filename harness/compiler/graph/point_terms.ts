// In a function of a stencil, what depends on one point alone need be computed only once for each.
import { Graph } from "./graph.ts";
import { costOf, type Formula, isNode, type Node, nodesOf, type Operand } from "./node.ts";

/** A term that costs less is computed again, which is cheaper than storing and loading it. */
const WORTH_STORING = 4;

const SEVERAL = -1;

export interface PointTerms {
  /** From the `variables` inputs of one point to its terms. */
  readonly terms: Formula;
  /** The original formula, with further inputs from `firstTerm` on: term by term, then by point. */
  readonly rest: Formula;
}

/** The first `points × variables` inputs are the stencil's, point by point. */
export function splitPointTerms(
  formula: Formula,
  points: number,
  variables: number,
  firstTerm: number,
): PointTerms {
  const nodes = nodesOf(formula), pointOf = new Map<Operand, number>();
  for (const node of nodes) {
    const found = node.op !== "input"
      ? node.args.filter(isNode).map((arg) => pointOf.get(arg)!)
      : [+node.data! < points * variables ? Math.floor(+node.data! / variables) : SEVERAL];
    pointOf.set(node, found.every((point) => point === found[0]) ? found[0] ?? SEVERAL : SEVERAL);
  }
  const single = new Graph(), terms: Operand[] = [];
  const atAnyPoint = single.copier(({ op, data }) =>
    op === "input" ? single.input(+data! % variables) : undefined
  );
  const costBeyondTerms = (node: Node) => {
    const needed = new Set([node]);
    for (const { args } of needed) {
      for (const arg of args) if (isNode(arg) && !terms.includes(arg)) needed.add(arg);
    }
    return [...needed].reduce((sum, one) => sum + costOf(one), 0);
  };
  const consider = (operand: Operand) => {
    if (!isNode(operand) || pointOf.get(operand) === SEVERAL) return;
    if (operand.type !== "number") return operand.args.forEach(consider);
    const term = atAnyPoint(operand) as Node;
    if (!terms.includes(term) && costBeyondTerms(term) >= WORTH_STORING) terms.push(term);
  };
  const users = nodes.filter((node) => pointOf.get(node) === SEVERAL);
  [...new Set([...users.flatMap(({ args }) => args), ...formula.outputs].filter(isNode))]
    .sort((a, b) => a.id - b.id).forEach(consider);

  const graph = new Graph(),
    copy = graph.copier((node) => {
      const point = pointOf.get(node)!,
        term = point === SEVERAL ? -1 : terms.indexOf(atAnyPoint(node));
      return term < 0 ? undefined : graph.input(firstTerm + term * points + point);
    });
  return {
    terms: { outputs: terms, traps: [] },
    rest: { outputs: formula.outputs.map(copy), traps: formula.traps.map(copy) },
  };
}
