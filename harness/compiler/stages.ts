// Cuts a loop where it calls routines that run outside it: a stage lays out their inputs, they work
// on a whole batch, and the next stage goes on from their outputs.
import { Graph } from "./graph/graph.ts";
import {
  type Batch,
  isNode,
  type Node,
  nodesOf,
  type Operand,
  type Routine,
} from "./graph/node.ts";
import { arrayCount, type Loop, type LoopDefinition, PADDING, type Place, Rows } from "./loop.ts";
import { Repeats } from "./repeats.ts";

/** The elements that go through the stages together; their buffers stay in the cache. */
const BATCH = 128;

/** An array of the stages' own, with `stride` entries for each element. */
interface Buffer {
  readonly values: Float64Array;
  readonly stride: number;
}

interface Calls {
  readonly routine: Routine;
  readonly each: number;
  readonly inputs: Float64Array;
  readonly outputs: Float64Array;
}

export interface Stages {
  readonly whole: LoopDefinition;
  readonly loops: readonly LoopDefinition[];
  /** What is called after each loop. */
  readonly calls: readonly (readonly Calls[])[];
  readonly buffers: readonly Buffer[];
}

export function splitStages(
  whole: LoopDefinition,
  isOutside: (routine: Routine) => boolean,
): Stages {
  const nodes = nodesOf(whole.formula), first = arrayCount(whole);
  const leaves = (node: Node) => node.op === "call" && isOutside(node.data as Routine);
  const levels = new Map<Operand, number>();
  for (const node of nodes) {
    levels.set(node, Math.max(0, ...node.args.map((arg) => levels.get(arg) ?? 0)) + +leaves(node));
  }
  const last = Math.max(0, ...levels.values());
  const stores = Array.from({ length: last + 1 }, (): [Operand, Place][] => []);
  const calls = stores.map((): Calls[] => []), results = new Map<Operand, Place>();
  // The first buffer holds what one stage leaves for a later one.
  const buffers: Buffer[] = [{ values: new Float64Array(0), stride: 1 }];
  const addBuffer = (stride: number) =>
    first - 1 + buffers.push({ values: new Float64Array(BATCH * stride), stride });

  for (let level = 0; level < last; level++) {
    const due = nodes.filter((node) => leaves(node) && levels.get(node) === level + 1);
    for (const [routine, group] of Map.groupBy(due, ({ data }) => data as Routine)) {
      const [given, taken] = [routine.inputs, routine.outputs].map((width) => {
        const stride = width * group.length, array = addBuffer(stride);
        return (call: number, k: number) => ({ array, offset: call * width + k, stride });
      });
      group.forEach((node, call) => {
        node.args.forEach((arg, k) => stores[level].push([arg, given(call, k)]));
        results.set(node, taken(call, 0));
      });
      const [inputs, outputs] = buffers.slice(-2).map(({ values }) => values);
      calls[level].push({ routine, each: group.length, inputs, outputs });
    }
  }
  stores[last] = whole.formula.outputs.map((output, k) => [output, whole.outputs[k]]);

  const kept = new Map<Node, Place>(), loops: LoopDefinition[] = [];
  for (let level = last; level >= 0; level--) {
    const graph = new Graph(), inputs = [...whole.inputs];
    const read = (place: Place) => graph.input(inputs.push(place) - 1);
    const copy = graph.copier((node) => {
      const result = node.op === "result" && results.get(node.args[0]);
      if (result) return read({ ...result, offset: result.offset + +node.data! });
      if (levels.get(node) === level || node.op === "input" || node.type !== "number") return;
      if (!kept.has(node)) {
        kept.set(node, { array: first, offset: kept.size * (BATCH + PADDING), stride: 1 });
        stores[levels.get(node)!].push([node, kept.get(node)!]);
      }
      return read(kept.get(node)!);
    });
    const traps = whole.formula.traps.filter((trap) =>
      (isNode(trap) ? levels.get(trap) : 0) === level
    );
    loops[level] = {
      formula: { outputs: stores[level].map(([value]) => copy(value)), traps: traps.map(copy) },
      inputs,
      outputs: stores[level].map(([, place]) => place),
      padded: [...whole.padded ?? [], first],
    };
  }
  buffers[0] = { values: new Float64Array(kept.size * (BATCH + PADDING)), stride: 1 };
  return { whole, loops, calls, buffers };
}

/** One loop from the stages' compiled `loops`. All places in one array must have one stride. */
export function joinStages(
  { whole, calls, buffers }: Stages,
  loops: readonly Loop[],
  batchOf: (routine: Routine) => Batch,
): Loop {
  if (loops.length === 1 && !whole.deciding) return loops[0];
  const batches = calls.map((due) => due.map(({ routine }) => batchOf(routine)));
  const first = arrayCount(whole), strides = new Int32Array(first), part = new Rows();
  for (const { array, stride } of [...whole.inputs, ...whole.outputs]) strides[array] = stride;
  const repeats = whole.deciding && new Repeats(whole);
  /** Row, start and end of each stretch that waits to be computed, and the end of its repeats. */
  const stretches = new Int32Array(4 * BATCH);
  let waiting = 0, elements = 0, trapped = false;

  const flush = (rows: Rows) => {
    for (let stage = 0; stage < loops.length; stage++) {
      for (let s = 0, done = 0; s < waiting; s += 4) {
        const row = stretches[s], from = stretches[s + 1], count = stretches[s + 2] - from;
        for (let a = 0; a < first; a++) {
          part.use(a, rows.arrays[a], rows.start(a, row) + from * strides[a]);
        }
        for (let b = 0; b < buffers.length; b++) {
          part.use(first + b, buffers[b].values, done * buffers[b].stride);
        }
        if (loops[stage](part.size(count))) trapped = true;
        done += count;
      }
      calls[stage].forEach(({ each, inputs, outputs }, k) =>
        batches[stage][k](inputs, each * elements, outputs)
      );
    }
    for (let s = 0; s < waiting; s += 4) {
      const to = stretches[s + 2], end = stretches[s + 3];
      if (end === to) continue;
      for (const { array, offset } of whole.outputs) {
        const values = rows.arrays[array], start = rows.start(array, stretches[s]) + offset;
        for (let i = to, value = values[start + to - 1]; i < end; i++) values[start + i] = value;
      }
    }
    waiting = elements = 0;
  };

  return (rows) => {
    const count = rows.layout[0];
    waiting = elements = 0, trapped = false;
    repeats?.find(rows);
    for (let row = 0; row < rows.layout[1]; row++) {
      for (let from = 0, repeat = 0; from < count;) {
        if (repeat <= from) repeat = repeats?.next(rows, row, from + 1, true) ?? count;
        const to = Math.min(repeat, from + BATCH - elements);
        const end = to < repeat ? to : repeats?.next(rows, row, to, false) ?? count;
        stretches[waiting++] = row, stretches[waiting++] = from;
        stretches[waiting++] = to, stretches[waiting++] = end;
        elements += to - from;
        from = end;
        if (elements === BATCH) flush(rows);
      }
    }
    if (elements > 0) flush(rows);
    return trapped;
  };
}
