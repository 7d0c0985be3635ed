// One run on several threads. The leader runs the time loop; for each phase it opens a ticket
// counter in shared memory, and all threads draw chunks from it until none is left.
import { Chunks } from "./chunks.ts";
import type { Crew } from "./crew.ts";
import { cellCount } from "./grid.ts";
import type { Problem } from "./problem.ts";
import { Clock, notesLength, type Workspace } from "./workspace.ts";

export interface TeamMemory extends Workspace {
  readonly control: Int32Array;
}

/** Entries of `control`, a cache line apart. */
const [TICKET, DONE, ROUND, DISBANDED] = [0, 16, 32, 48];

/** A ticket is a phase and a chunk in one number, so that a late thread cannot mismatch them. */
const PHASE_SHIFT = 24;
const CLOSED = 1 << (PHASE_SHIFT - 1);

/** Waking a sleeping thread takes longer than most waits between phases last. */
const SPINS = 20_000;

export function createTeamMemory(n: readonly number[], variables: number): TeamMemory {
  const shared = (length: number) => new Float64Array(new SharedArrayBuffer(8 * length));
  const control = new Int32Array(new SharedArrayBuffer(4 * 64));
  control[TICKET] = CLOSED;
  const size = cellCount(n) * variables;
  return {
    control,
    state: shared(size),
    rate: shared(size),
    clock: shared(Clock.length),
    notes: shared(notesLength(n)),
  };
}

/** Releases every thread of a team, whatever it is waiting for. */
export function disband({ control }: TeamMemory): void {
  Atomics.store(control, DISBANDED, 1);
  for (const entry of [ROUND, DONE]) {
    Atomics.add(control, entry, 1);
    Atomics.notify(control, entry);
  }
}

function awaitChange(control: Int32Array, entry: number, seen: number): void {
  for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(control, entry) !== seen) return;
  Atomics.wait(control, entry, seen);
}

function drawChunks(chunks: Chunks, memory: TeamMemory): void {
  const { control } = memory;
  while (true) {
    const ticket = Atomics.add(control, TICKET, 1);
    const phase = ticket >> PHASE_SHIFT,
      chunk = ticket - (phase << PHASE_SHIFT),
      count = chunks.count(phase);
    if (chunk >= count) return;
    chunks.perform(phase, chunk, memory);
    if (Atomics.add(control, DONE, 1) + 1 === count) Atomics.notify(control, DONE);
  }
}

/** Works for the leader until the team is disbanded. */
export function assist(problem: Problem, memory: TeamMemory): void {
  const chunks = new Chunks(problem), { control } = memory;
  while (true) {
    const round = Atomics.load(control, ROUND);
    if (Atomics.load(control, DISBANDED)) return;
    drawChunks(chunks, memory);
    awaitChange(control, ROUND, round);
  }
}

export class TeamLeader implements Crew {
  readonly chunks: Chunks;

  constructor(problem: Problem, readonly workspace: TeamMemory) {
    this.chunks = new Chunks(problem);
  }

  load(state: Float64Array): void {
    this.workspace.state.set(state);
  }

  perform(phase: number): void {
    const { control } = this.workspace, count = this.chunks.count(phase);
    Atomics.store(control, DONE, 0);
    Atomics.store(control, TICKET, phase << PHASE_SHIFT);
    Atomics.add(control, ROUND, 1);
    Atomics.notify(control, ROUND);
    drawChunks(this.chunks, this.workspace);
    while (true) {
      const done = Atomics.load(control, DONE);
      if (Atomics.load(control, DISBANDED)) throw new Error("another worker of this run failed");
      if (done === count) return;
      awaitChange(control, DONE, done);
    }
  }

  deliver(rate: Float64Array): void {
    rate.set(this.workspace.rate);
  }
}
