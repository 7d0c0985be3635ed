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

const usedIn = (
  { steps, guard }: Block,
): Operand[] => [
  guard?.condition ?? 0,
  ...steps.flatMap((step) => isNode(step) ? step.args : usedIn(step)),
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
  const statements = new Statements(formula, {
    ...names,
    input: (k) => `in[c * ${inputs / times} + ${k}]`,
  });
  const pieces = piecesOf(statements.body), networks = nodesIn(statements.body).filter(isNetwork);
  const given = networks.flatMap(({ args }) => args.map(narrowest));
  // A call's arguments are used where it ends a piece, and not again where it begins one.
  const usedFrom = (first: number) =>
    new Set([
      ...formula.outputs,
      ...formula.traps,
      ...pieces.slice(first).flatMap((piece, k) => {
        const used = usedIn(piece);
        for (const arg of networks[first + k - 1].args) used.splice(used.indexOf(arg), 1);
        return [...used, ...networks[first + k]?.args.map(narrowest) ?? []];
      }),
    ]);
  const kept = networks.map((_, k) => {
    const used = usedFrom(k + 1);
    return [...new Set(pieces.slice(0, k + 1).flatMap(nodesIn))]
      .filter((node) => used.has(node) && node !== networks[k]);
  });
  for (const node of [...kept.flat(), ...networks, ...given.filter(isNode)]) {
    statements.escaping.add(node);
  }
  const samples = `(${times} * W + G - 1) / G * G`;
  const copy = (to: string, from: string) => `memcpy(&${to}, &${from}, sizeof ${to});`;

  return pieces.flatMap((piece, k) => {
    const [answered, asked] = [networks[k - 1], networks[k]];
    const network = asked?.data as Routine;
    const special = (node: Node, mask: string) =>
      node === asked
        ? `putSamples(${mask}, (F[]){${node.args.map(singleOf)}}, ${network.inputs},
          x${k}[0], ${samples}, &count${k});`
        : node === answered
        ? `takeSamples(${mask}, ${vectorOf(node)}, ${(node.data as Routine).outputs},
          y${k - 1}[0], ${samples}, &count${k - 1});`
        : undefined;
    const save = (node: Node) => `kept${k}_${node.id}[c]`;
    return [
      ...asked
        ? [
          `float x${k}[${network.inputs}][${samples}] ALIGNED, y${k}[${network.outputs}][${samples}] ALIGNED;`,
          `int count${k} = 0;`,
          ...kept[k].map((node) => `${typeOf(node, `kept${k}_${node.id}[${times}]`)};`),
        ]
        : [],
      `_Pragma("GCC unroll 1") for (int c = 0; c < ${times}; c++) {`,
      ...statements.declarations(),
      ...(kept[k - 1] ?? []).map((node) => copy(vectorOf(node), `kept${k - 1}_${node.id}[c]`)),
      ...statements.of(piece, special),
      ...asked ? kept[k].map((node) => copy(save(node), vectorOf(node))) : [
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
  }).join("\n");
}
