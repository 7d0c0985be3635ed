// The body of a routine in C: a loop over the calls of a group. Where it asks a network, the loop
// ends, the network takes the samples of all calls at once, and another loop goes on.
import { type Formula, isNode, type Node, type Operand, type Routine } from "../graph/node.ts";
import { sourceOf } from "../graph/operators.ts";
import type { Block } from "../graph/schedule.ts";
import { isNetwork, type Names, Statements, typeOf, vectorOf } from "./c_formula.ts";

/** The single that an argument was widened from, or else the argument. */
const narrowest = (arg: Operand): Operand => isNode(arg) && sourceOf(arg, "single") || arg;

const singleOf = (arg: Operand): string =>
  narrowest(arg) === arg ? `narrow(${vectorOf(arg)})` : vectorOf(narrowest(arg));

const nodesIn = ({ steps }: Block): Node[] =>
  steps.flatMap((step) => isNode(step) ? step : nodesIn(step));

const conditionsIn = ({ steps, guard }: Block): Operand[] => [
  guard?.condition ?? 0,
  ...steps.flatMap((step) => isNode(step) ? [] : conditionsIn(step)),
];

/** Cuts a block at each call of a network. The call ends one piece, and begins the next. */
function piecesOf({ guard, steps }: Block): Block[] {
  const pieces: Block[] = [{ guard, steps: [] }];
  for (const step of steps) {
    const parts = isNode(step) ? isNetwork(step) ? [step, step] : [step] : piecesOf(step);
    parts.forEach((part, k) =>
      k === 0 ? pieces.at(-1)!.steps.push(part) : pieces.push({ guard, steps: [part] })
    );
  }
  return pieces;
}

export function printRoutine(
  formula: Formula,
  { inputs, outputs, times = 1 }: Routine,
  names: Omit<Names, "input"> & { network(routine: Routine): string },
): string {
  const input = (k: number) => `in[c * ${inputs / times} + ${k}]`;
  const statements = new Statements(formula, { ...names, input });
  const pieces = piecesOf(statements.body), networks = nodesIn(statements.body).filter(isNetwork);
  // A network's call reads its arguments where it ends a piece, and is answered in the next.
  const homes = new Map(pieces.flatMap((piece, k) => nodesIn(piece).map((node) => [node, k])));
  const readBy = (node: Node, k: number) =>
    node === networks[k] ? node.args.map(narrowest) : isNetwork(node) ? [] : node.args;
  const ends = (k: number) => k === networks.length ? [...formula.outputs, ...formula.traps] : [];
  const earlier = (operands: readonly Operand[], k: number) =>
    [...new Set(operands)].filter(isNode).filter((node) => homes.get(node)! < k);
  const crossing = new Set(pieces.flatMap((piece, k) => {
    const read = nodesIn(piece).flatMap((node) => readBy(node, k));
    return earlier([...read, ...conditionsIn(piece), ...ends(k)], k);
  }));
  // A value is saved as soon as it is known, and restored only for its use: that frees registers.
  // But one that is read outside its block must be saved where the block is skipped, too.
  const kept = [...crossing].filter(({ op }) => op !== "input");
  const savedLast = kept.filter((node) => statements.escaping.has(node));
  const given = networks.flatMap(({ args }) => args.map(narrowest)).filter(isNode);
  for (const node of [...crossing, ...networks, ...given]) statements.escaping.add(node);

  const samples = `(${times} * W + G - 1) / G * G`;
  const copy = (to: string, from: string) => `memcpy(&${to}, &${from}, sizeof ${to});`;
  const placeOf = (node: Node) =>
    node.op === "input" ? input(+node.data!) : `kept[c].${vectorOf(node)}`;
  const save = (node: Node) => copy(placeOf(node), vectorOf(node));
  const restore = (operands: readonly Operand[], k: number) =>
    earlier(operands, k).map((node) => copy(vectorOf(node), placeOf(node)));

  const loops = pieces.flatMap((piece, k) => {
    const [answered, asked] = [networks[k - 1], networks[k]];
    const network = asked?.data as Routine;
    const print = (node: Node, mask: string) =>
      [
        ...restore(readBy(node, k), k),
        node === asked
          ? `putSamples(${mask}, (F[]){${node.args.map(singleOf)}}, ${network.inputs},
          x${k}[0], ${samples}, &count${k});`
          : node === answered
          ? `takeSamples(${mask}, ${vectorOf(node)}, ${(node.data as Routine).outputs},
          y${k - 1}[0], ${samples}, &count${k - 1});`
          : statements.statement(node, mask),
        node !== asked && kept.includes(node) && !savedLast.includes(node) ? save(node) : "",
      ].join("");
    return [
      ...asked
        ? [
          `float x${k}[${network.inputs}][${samples}] ALIGNED, y${k}[${network.outputs}][${samples}] ALIGNED;`,
          `int count${k} = 0;`,
        ]
        : [],
      `_Pragma("GCC unroll 1") for (int c = 0; c < ${times}; c++) {`,
      ...statements.declarations(),
      ...restore(conditionsIn(piece), k),
      ...statements.of(piece, print),
      ...savedLast.filter((node) => homes.get(node) === k).map(save),
      ...restore(ends(k), k),
      ...asked ? [] : [
        ...statements.traps(),
        ...formula.outputs.map((output, j) =>
          `out[c * ${outputs / times} + ${j}] = ${vectorOf(output)};`
        ),
      ],
      "}",
      asked
        ? `${names.network(network)}(weights, x${k}[0], y${k}[0], ${samples}, count${k});
          count${k} = 0;`
        : "",
    ];
  });
  const fields = kept.map((node) => `${typeOf(node, vectorOf(node))};`).join(" ");
  return [...fields ? [`struct { ${fields} } kept[${times}];`] : [], ...loops].join("\n");
}
