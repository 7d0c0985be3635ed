import { Inspection } from "./inspection.ts";
import type { Problem } from "./problem.ts";
import { Sweep } from "./sweep.ts";
import { INSPECTION, Note, STRIPS_PER_CHUNK, type Workspace } from "./workspace.ts";

/**
 * A problem's work, cut into phases of independent chunks. The cut depends on the grid alone, so
 * the result has the same bits whichever thread takes which chunk.
 */
export class Chunks {
  readonly #phases: (Sweep | Inspection)[] = [];

  constructor(problem: Problem) {
    problem.grid.n.forEach((_, axis) => this.#phases[axis] = new Sweep(problem, axis));
    this.#phases[INSPECTION] = new Inspection(problem);
  }

  count(phase: number): number {
    return Math.ceil(this.#phases[phase].strips / STRIPS_PER_CHUNK);
  }

  perform(phase: number, chunk: number, workspace: Workspace): void {
    const work = this.#phases[phase], note = chunk * Note.length;
    workspace.notes.fill(0, note, note + Note.length)[note + Note.badCell] = -1;
    const end = Math.min(work.strips, (chunk + 1) * STRIPS_PER_CHUNK);
    for (let strip = chunk * STRIPS_PER_CHUNK; strip < end; strip++) {
      work.run(strip, workspace, note);
    }
  }
}
