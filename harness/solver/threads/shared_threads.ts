// One run on several threads. The leader runs the time loop, and announces each task in shared
// memory. Every thread takes its own range of tiles, which its cache holds, and then what is left.
import { cellCount } from "../grid.ts";
import { Found, Given } from "../method/layout.ts";
import type { Problem } from "../problem.ts";
import { tilesOf } from "../sweeps/tiles.ts";
import { type Task, TASKS, Tasks } from "./tasks.ts";
import { Slot, type Threads } from "./threads.ts";

export interface SharedMemory {
  readonly workers: number;
  readonly control: Int32Array;
  /** For each tile, the last round in which it was taken. */
  readonly taken: Int32Array;
  readonly given: Float64Array;
  readonly found: Float64Array;
  /** The slots, and two for copies of an integrator's own vectors. Unused ones take no memory. */
  readonly vectors: readonly Float64Array[];
}

/** Entries of `control`, a cache line apart. The task is followed by the slots of its vectors. */
const [ROUND, DONE, RELEASED, JOINED, TASK] = [0, 16, 32, 48, 64];

/** Waking a sleeping thread takes longer than most waits between tasks last. */
const SPINS = 100_000;

export function createSharedMemory(
  layout: Parameters<typeof tilesOf>[0],
  variables: number,
  workers: number,
): SharedMemory {
  const doubles = (length: number) => new Float64Array(new SharedArrayBuffer(8 * length));
  const integers = (length: number) => new Int32Array(new SharedArrayBuffer(4 * length));
  const tiles = tilesOf(layout, workers).length, size = cellCount(layout.grid.n) * variables;
  return {
    workers,
    control: integers(TASK + 16),
    taken: integers(tiles),
    given: doubles(Given.length),
    found: doubles(tiles * Found.length),
    vectors: Array.from({ length: Slot.count + 2 }, () => doubles(size)),
  };
}

/** Releases every thread of a run, whatever it is waiting for. */
export function releaseThreads({ control }: SharedMemory): void {
  Atomics.store(control, RELEASED, 1);
  for (const entry of [ROUND, DONE]) {
    Atomics.sub(control, entry, 1 << 30);
    Atomics.notify(control, entry);
  }
}

/** Whether every thread has made its loops. */
export const haveJoined = ({ control, workers }: SharedMemory): boolean =>
  Atomics.load(control, JOINED) === workers - 1;

function awaitChange(control: Int32Array, entry: number, seen: number): void {
  for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(control, entry) !== seen) return;
  Atomics.wait(control, entry, seen);
}

/** A thread that comes too late for a round finds no tile of the round before, and takes none. */
function takeTiles(tasks: Tasks, memory: SharedMemory, rank: number, round: number): void {
  const { control, taken, workers } = memory, count = taken.length;
  const first = Math.floor(rank * count / workers), end = Math.floor((rank + 1) * count / workers);
  let vectors: Float64Array[] | undefined;
  for (let k = 0; k < count; k++) {
    const part = first + k < end ? first + k : (end - 1 - k + count) % count;
    if (Atomics.compareExchange(taken, part, round - 1, round) !== (round - 1 | 0)) continue;
    vectors ??= [1, 2, 3, 4, 5].map((entry) => memory.vectors[control[TASK + entry]]);
    tasks.run(TASKS[control[TASK]], part, vectors);
    if (Atomics.add(control, DONE, 1) + 1 === count) Atomics.notify(control, DONE);
  }
}

/** Works for the leader until the threads are released. */
export function assist(problem: Problem, memory: SharedMemory): void {
  const { control, workers, given, found } = memory;
  const tasks = new Tasks(problem, workers, given, found);
  const rank = 1 + Atomics.add(control, JOINED, 1);
  while (true) {
    const round = Atomics.load(control, ROUND);
    if (Atomics.load(control, RELEASED)) return;
    takeTiles(tasks, memory, rank, round);
    awaitChange(control, ROUND, round);
  }
}

/** The threads of a run as its leader sees them. */
export class SharedThreads implements Threads {
  readonly tasks: Tasks;
  readonly reachAnyVector = false;

  constructor(problem: Problem, private readonly memory: SharedMemory) {
    this.tasks = new Tasks(problem, memory.workers, memory.given, memory.found);
  }

  vector(slot: number): Float64Array {
    return this.memory.vectors[slot];
  }

  run(task: Task, vectors: readonly Float64Array[]): void {
    const shared = this.memory.vectors, slots = vectors.map((vector) => shared.indexOf(vector));
    if (!slots.includes(-1)) return this.#share(task, slots);
    if (task !== "rate" && task !== "speeds") {
      return this.tasks.tiles.forEach((_, part) => this.tasks.run(task, part, vectors));
    }
    if (slots[0] < 0) shared[Slot.count].set(vectors[0]);
    this.#share(task, slots.map((slot, k) => slot < 0 ? Slot.count + k : slot));
    if (slots[1] < 0) vectors[1].set(shared[Slot.count + 1]);
  }

  #share(task: Task, slots: readonly number[]): void {
    const { control, taken } = this.memory;
    control.fill(-1, TASK).set([TASKS.indexOf(task), ...slots], TASK);
    Atomics.store(control, DONE, 0);
    const round = Atomics.add(control, ROUND, 1) + 1 | 0;
    Atomics.notify(control, ROUND);
    takeTiles(this.tasks, this.memory, 0, round);
    while (true) {
      const done = Atomics.load(control, DONE);
      if (Atomics.load(control, RELEASED)) throw new Error("another worker of this run failed");
      if (done === taken.length) return;
      awaitChange(control, DONE, done);
    }
  }
}
