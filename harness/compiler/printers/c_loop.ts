// The loop around a formula in vector C: loads, stores, the ends of rows, and repeats.
import { nodesOf } from "../graph/node.ts";
import { arrayCount, type LoopDefinition, type Place } from "../loop.ts";
import { type Names, printFormula, vectorOf } from "./c_formula.ts";
import type { Lanes } from "./c_prelude.ts";

/** Up to this stride, whole vectors are loaded and shuffled; beyond it, single entries. */
const MAX_SHUFFLED = 8;

const range = (length: number) => [...new Array(length).keys()];

/** A vector whose lanes are `entries` of some vectors that lie end to end. */
function shuffled(vector: (index: number) => string, entries: number[]): string {
  const lanes = entries.length, sourceOf = (entry: number) => Math.floor(entry / lanes);
  const [first, ...others] = new Set(entries.map(sourceOf));
  const merge = (text: string, source: number, k: number) => {
    const picks = entries.map((entry, lane) =>
      sourceOf(entry) === source ? lanes + entry % lanes : k === 0 ? entry % lanes : lane
    );
    return `SHUFFLE(${text}, ${vector(source)}, ${picks})`;
  };
  return (others.length ? others : [first]).reduce(merge, vector(first));
}

function loadOf({ array, offset, stride }: Place, lanes: Lanes): string {
  const from = `q${array}`;
  if (stride === 0) return `splat(${from}[${offset}])`;
  if (stride === 1) return `load(${from} + ${offset})`;
  const entries = range(lanes).map((lane) => lane * stride + offset);
  return stride <= MAX_SHUFFLED
    ? shuffled((k) => `load(${from} + ${k * lanes})`, entries)
    : `(V){${entries.map((entry) => `${from}[${entry}]`)}}`;
}

/** An array that is not padded must be written whole: one output for each offset of its stride. */
function storesOf({ formula, outputs, padded }: LoopDefinition, lanes: Lanes): string[] {
  const all = outputs.map((place, k) => ({ ...place, k, value: vectorOf(formula.outputs[k]) }));
  const totals = all.filter(({ reduce }) => reduce).map(({ k, value, reduce }) =>
    reduce === "sum"
      ? `r${k} += pick(m0, ${value}, splat(0));`
      : `r${k} = pick(m0 & less(r${k}, ${value}), ${value}, r${k});`
  );
  const byArray = Map.groupBy(all.filter(({ reduce }) => !reduce), ({ array }) => array);
  const stores = [...byArray].flatMap(([array, group]) => {
    if (padded?.includes(array)) {
      return group.map(({ offset, value }) => `store(p${array} + ${offset}, ${value});`);
    }
    const { stride } = group[0], valueAt = (k: number) => group.find((o) => o.offset === k)!.value;
    const entries = (k: number) =>
      range(lanes).map((lane) => k * lanes + lane).map((e) => e % stride * lanes + e / stride | 0);
    return [
      `{ double end[${stride} * W], *to = left < W ? end : p${array};`,
      ...range(stride).map((k) => `store(to + ${k * lanes}, ${shuffled(valueAt, entries(k))});`),
      `if (left < W) memcpy(p${array}, end, left * ${8 * stride}); }`,
    ];
  });
  return [...totals, ...stores];
}

/** Copies the outputs of the last whole vector that was computed, if it had the same inputs. */
function repeatTest({ deciding, outputs }: LoopDefinition): string {
  if (!deciding) return "";
  const from = deciding[0].array, to = outputs[0].array;
  const [first, ...others] = deciding.map(({ offset }) =>
    `differ(load(p${from} + ${offset}), load(lastInputs + ${offset}))`
  );
  const copies = outputs.map(({ offset }) =>
    `store(p${to} + ${offset}, load(lastOutputs + ${offset}));`
  );
  return `if (lastInputs && !bits(m0 & ${first}) && !bits(m0 & (${
    ["NONE", ...others].join(" | ")
  }))) {
    ${copies.join("\n")}
    continue;
  }
  if (left >= W) lastInputs = p${from}, lastOutputs = p${to};`;
}

/** The parameters and the body of a loop's function. */
export function printLoop(loop: LoopDefinition, lanes: Lanes, names: Omit<Names, "input">): string {
  const { formula, inputs, outputs, padded } = loop, arrays = range(arrayCount(loop));
  const strideOf = (array: number) =>
    [...inputs, ...outputs].find((place) => place.array === array && !place.reduce)?.stride ?? 0;
  const read = new Set(
    nodesOf(formula).filter(({ op }) => op === "input").map(({ data }) => inputs[+data!].array),
  );
  const source = (a: number, stride = strideOf(a)) =>
    stride === 0 || padded?.includes(a)
      ? `const double *q${a} = p${a};`
      : `double end${a}[${stride} * W];
        const double *q${a} = left < W ? readEnd(end${a}, p${a}, left * ${stride}, ${stride} * W) : p${a};`;
  const totals = (text: (total: string, entry: string, isSum: boolean) => string) =>
    outputs.flatMap(({ array, offset, reduce }, k) =>
      reduce
        ? text(`r${k}`, `a${array}[layout[${2 + 2 * array}] + ${offset}]`, reduce === "sum")
        : []
    );
  return [
    `(const int *layout, const float *weights, ${arrays.map((a) => `double *a${a}`)}) {`,
    "B trapped = NONE, *trap = &trapped;",
    "const double *lastInputs = 0, *lastOutputs = 0;",
    ...totals((total, entry, isSum) => `V ${total} = splat(${isSum ? 0 : entry});`),
    "for (int row = 0; row < layout[1]; row++) {",
    ...arrays.map((a) =>
      `double *p${a} = a${a} + layout[${2 + 2 * a}] + (long)row * layout[${3 + 2 * a}];`
    ),
    `for (int left = layout[0]; left > 0; left -= W, ${
      arrays.map((a) => `p${a} += ${strideOf(a)} * W`)
    }) {`,
    "B m0 = firstLanes(left);",
    repeatTest(loop),
    ...[...read].map((a) => source(a)),
    printFormula(formula, { ...names, input: (index) => loadOf(inputs[index], lanes) }),
    ...storesOf(loop, lanes),
    "}}",
    ...totals((total, entry, isSum) =>
      `EACH(l) ${isSum ? `${entry} +=` : `if (${total}[l] > ${entry}) ${entry} =`} ${total}[l];`
    ),
    "return bits(trapped) != 0; }",
  ].join("\n");
}
