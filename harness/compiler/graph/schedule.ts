// Orders a formula's nodes, and puts what only one side of a selection needs behind a test.
import { costOf, type Formula, isNode, type Node, nodesOf, type Operand } from "./node.ts";

export interface Block {
  /** The block is needed only where `condition` is `when`. The outermost has none. */
  readonly guard?: { readonly condition: Node; readonly when: boolean };
  readonly steps: (Node | Block)[];
}

export interface Schedule {
  readonly body: Block;
  /** The nodes that are used outside their block. */
  readonly escaping: ReadonlySet<Node>;
}

/** A set of conditions, as a path from the root. */
class Region {
  readonly path: readonly Region[];
  cost = 0;
  readonly #children = new Map<string, Region>();

  constructor(parent?: Region, readonly guard?: Block["guard"]) {
    this.path = [...parent?.path ?? [], this];
  }

  where(condition: Node, when: boolean): Region {
    const [a, b] = condition.args as Node[], key = `${condition.id} ${when}`;
    if (condition.op === "not") return this.where(a, !when);
    if (condition.op === "and" && when) return this.where(a, true).where(b, true);
    if (this.path.some(({ guard }) => guard?.condition === condition)) return this;
    if (!this.#children.has(key)) this.#children.set(key, new Region(this, { condition, when }));
    return this.#children.get(key)!;
  }

  within(other: Region): boolean {
    return this.path[other.path.length - 1] === other;
  }
}

/** The narrowest region that holds every use of each node. */
function regionsOf(formula: Formula, root: Region): Map<Node, Region> {
  const regions = new Map<Node, Region>();
  const use = (operand: Operand, region: Region) => {
    if (!isNode(operand)) return;
    const other = regions.get(operand) ?? region;
    regions.set(operand, region.path.findLast((outer) => other.within(outer))!);
  };
  for (const output of [...formula.outputs, ...formula.traps]) use(output, root);
  for (const node of nodesOf(formula).reverse()) {
    const region = regions.get(node)!, branches = node.op === "select" || node.op === "and";
    for (const outer of region.path) outer.cost += costOf(node);
    node.args.forEach((arg, k) =>
      use(arg, branches && k > 0 ? region.where(node.args[0] as Node, k === 1) : region)
    );
  }
  return regions;
}

/** Depth first, which keeps few values alive. */
function orderOf(formula: Formula, pathOf: (node: Node) => Region[]): Set<Node> {
  const order = new Set<Node>();
  const visit = (node: Operand, from: readonly Region[]) => {
    if (!isNode(node) || order.has(node)) return;
    const path = pathOf(node);
    for (const [depth, region] of path.entries()) {
      if (from[depth] === region) continue;
      visit(region.guard!.condition, path.slice(0, depth));
      // What a block needs from outside comes first, so that the block stays in one piece.
      const inside = new Set([node]);
      for (const { args } of inside) {
        for (const arg of args) {
          if (!isNode(arg) || order.has(arg)) continue;
          if (pathOf(arg)[depth] === region) inside.add(arg);
          else visit(arg, path.slice(0, depth));
        }
      }
    }
    for (const arg of node.args) visit(arg, path);
    order.add(node);
  };
  for (const output of [...formula.outputs, ...formula.traps]) visit(output, []);
  return order;
}

/** A side is tested for if it costs at least `worth`. */
export function schedule(formula: Formula, worth: number): Schedule {
  const regions = regionsOf(formula, new Region()), paths = new Map<Node, Region[]>();
  for (const [node, { path }] of regions) {
    paths.set(node, path.filter(({ guard, cost }) => guard && cost >= worth));
  }
  const body: Block = { steps: [] }, open: Block[] = [];
  const homes = new Map<Node, Block>(), escaping = new Set<Node>();
  const use = (operand: Operand) => {
    const home = isNode(operand) && homes.get(operand);
    if (home && !open.includes(home)) escaping.add(operand);
  };
  for (const node of orderOf(formula, (node) => paths.get(node)!)) {
    const path = paths.get(node)!,
      kept = open.findIndex(({ guard }, k) => guard !== path[k]?.guard);
    if (kept >= 0) open.length = kept;
    for (const { guard } of path.slice(open.length)) {
      const block = { guard, steps: [] };
      use(guard!.condition);
      (open.at(-1) ?? body).steps.push(block);
      open.push(block);
    }
    node.args.forEach(use);
    (open.at(-1) ?? body).steps.push(node);
    if (open.length > 0) homes.set(node, open.at(-1)!);
  }
  open.length = 0;
  [...formula.outputs, ...formula.traps].forEach(use);
  return { body, escaping };
}
