// Independent calls of one routine become one call. The routine is then a short loop, in which the
// processor overlaps one call with the next, and a network in it gets many samples at once.
import { Graph } from "./graph.ts";
import { type Formula, isNode, type Node, nodesOf, type Operand, type Routine } from "./node.ts";
import { schedule } from "./schedule.ts";

/** Calls that only some elements need are left alone. */
export function groupCalls(formula: Formula): Formula {
  const levels = new Map<Operand, number>();
  for (const node of nodesOf(formula)) {
    const before = Math.max(0, ...node.args.map((arg) => levels.get(arg) ?? 0));
    levels.set(node, before + +(node.op === "call"));
  }
  const calls = schedule(formula, 0).body.steps.filter(isNode).filter(({ op }) => op === "call");
  const groupOf = new Map<Operand, { members: Node[]; results?: Node[] }>();
  for (const ofRoutine of Map.groupBy(calls, ({ data }) => data).values()) {
    for (const members of Map.groupBy(ofRoutine, (call) => levels.get(call)).values()) {
      const group = { members };
      for (const call of members) groupOf.set(call, group);
    }
  }
  const graph = new Graph();
  const copy: (operand: Operand) => Operand = graph.copier(({ op, args: [call], data }) => {
    const group = op === "result" && groupOf.get(call);
    if (!group) return undefined;
    const { members } = group, one = members[0].data as Routine, times = members.length;
    group.results ??= graph.call(
      { ...one, inputs: times * one.inputs, outputs: times * one.outputs, times },
      members.flatMap(({ args }) => args.map(copy)),
    );
    return group.results[members.indexOf(call as Node) * one.outputs + +data!];
  });
  return { outputs: formula.outputs.map(copy), traps: formula.traps.map(copy) };
}
