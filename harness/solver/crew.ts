import { Chunks } from "./chunks.ts";
import type { Problem } from "./problem.ts";
import { Clock, notesLength, type Workspace } from "./workspace.ts";

/** Whoever performs the chunks of a run. */
export interface Crew {
  readonly chunks: Chunks;
  readonly workspace: Workspace;
  /** Sets the input of the phases that follow, and the array that the sweeps' rate is wanted in. */
  load(state: Float64Array, rate?: Float64Array): void;
  /** Returns when all the chunks of a phase are done. */
  perform(phase: number): void;
  /** Copies the rate out, if the crew could not write it where it was wanted. */
  deliver?(rate: Float64Array): void;
}

/** The calling thread on its own. */
export class SoloCrew implements Crew {
  readonly chunks: Chunks;
  readonly workspace: Workspace;

  constructor(problem: Problem) {
    this.chunks = new Chunks(problem);
    this.workspace = {
      state: new Float64Array(0),
      rate: new Float64Array(0),
      clock: new Float64Array(Clock.length),
      notes: new Float64Array(notesLength(problem.grid.n)),
    };
  }

  load(state: Float64Array, rate = this.workspace.rate): void {
    this.workspace.state = state;
    this.workspace.rate = rate;
  }

  perform(phase: number): void {
    for (let chunk = 0, end = this.chunks.count(phase); chunk < end; chunk++) {
      this.chunks.perform(phase, chunk, this.workspace);
    }
  }
}
