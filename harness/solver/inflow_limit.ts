import { BoundaryStates } from "./boundary_states.ts";
import type { Problem } from "./problem.ts";

/** A step stands unless a boundary's state would put its CFL number this far above the one asked. */
const SLACK = 1.25;

/** The boundaries are looked at this often in a run at least, however still the interior is. */
export const BOUNDARY_LOOKS = 1024;

/** When in a step an integrator asks for the right-hand side, as ascending shares of the step. */
function stageShares({ createStepper }: Problem): number[] {
  const shares = new Set<number>();
  createStepper(1)(new Float64Array(1), 0, 1, (_u, t, out) => {
    shares.add(t);
    out[0] = 0;
  });
  return [...shares].sort((a, b) => a - b);
}

/** Shortens a time step for the waves that come in through a boundary. */
export class InflowLimit {
  /** If the last step was shortened: the `frequencies` of the boundary states that did it. */
  binding: readonly number[] | undefined;
  /** The largest Σ speed/dx that the last step's boundary states had. */
  fastest = 0;
  readonly #states: BoundaryStates;
  readonly #shares: number[];

  constructor(private readonly problem: Problem) {
    this.#states = new BoundaryStates(problem);
    this.#shares = this.#states.exist ? stageShares(problem) : [];
  }

  /** The step to take from `time`, where the interior allows `dt`. */
  limit(time: number, dt: number): number {
    this.binding = undefined;
    this.fastest = 0;
    if (!this.#states.exist) return dt;
    // Another step has other stage times, so it is looked over again.
    while (true) {
      const shorter = this.#shortened(time, Math.min(dt, this.problem.tEnd - time));
      if (shorter === undefined) return dt;
      dt = shorter;
    }
  }

  #shortened(time: number, dt: number): number | undefined {
    const { cfl, tEnd } = this.problem, looks = Math.ceil(dt / tEnd * BOUNDARY_LOOKS);
    const between = Array.from({ length: Math.max(0, looks - 1) }, (_, k) => (k + 1) / looks);
    let calm = 0;
    for (const share of [...this.#shares, ...between].sort((a, b) => a - b)) {
      const frequencies = this.#states.frequencies(time + share * dt), [frequency] = frequencies;
      // The solver's own checks name a state that is not finite.
      if (frequency === Infinity) continue;
      this.fastest = Math.max(this.fastest, frequency);
      if (frequency * dt > SLACK * cfl) {
        this.binding = frequencies;
        // Up to the last calm look, there is no need for the short steps of what comes after it.
        return Math.max(cfl / frequency, calm < 1 ? calm * dt : 0);
      }
      calm = share;
    }
  }
}
