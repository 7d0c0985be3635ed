// The problem as a system of ordinary differential equations: its right-hand side, and its checks.
import type { RightHandSide } from "../../integrators/integrator.ts";
import { badValueReason } from "./failure.ts";
import { firstBadRate, firstBadValue } from "./faults.ts";
import { spacing } from "./grid.ts";
import { Found, Given } from "./method/layout.ts";
import type { Problem } from "./problem.ts";
import type { Threads } from "./threads/threads.ts";

/** Thrown when the solution is no longer sound. */
export class BlowUp {
  constructor(
    readonly time: number,
    readonly cell: number,
    readonly quantity: string,
    readonly reason: string,
  ) {}
}

export class SemiDiscrete {
  /** Counted over all calls of `rate`. */
  stages = 0;
  limitedFaces = 0;

  constructor(private readonly problem: Problem, private readonly threads: Threads) {
    problem.grid.n.forEach((_, axis) =>
      threads.tasks.given[Given.perLength + axis] = 1 / spacing(problem.grid, axis)
    );
  }

  /** Sets what all faces of a stage are given. */
  prepareStage(state: Float64Array, time: number): void {
    const { problem, threads } = this, { given } = threads.tasks;
    given[Given.time] = time;
    if (!problem.needsLargestSpeeds) return;
    threads.run("speeds", [state]);
    for (let k = 0; k < problem.grid.n.length * problem.model.variables.length; k++) {
      given[Given.largestSpeeds + k] = this.#largest(Found.largestSpeeds + k);
    }
  }

  readonly rate: RightHandSide = (state, time, out) => {
    const { problem, threads } = this;
    this.stages++;
    this.prepareStage(state, time);
    threads.run("rate", [state, out]);
    this.limitedFaces += this.#total(Found.limitedFaces);
    if (this.#total(Found.fault) === 0) return;
    // Most often the cause is a stage whose own state is unphysical.
    this.inspect(state, time);
    throw new BlowUp(time, firstBadRate(problem, out), "flux", "the flux is not finite");
  };

  /** Checks a state. Returns the largest Σ speed/dx, then the largest speed/dx of each axis. */
  inspect(state: Float64Array, time: number): number[] {
    const { problem, threads } = this;
    threads.run("inspect", [state]);
    if (this.#total(Found.fault) !== 0) {
      const { cell, quantity, value } = firstBadValue(problem, state);
      throw new BlowUp(time, cell, quantity, badValueReason(quantity, value));
    }
    const alongAxes = problem.grid.n.map((_, axis) =>
      this.#largest(Found.speed + axis) * threads.tasks.given[Given.perLength + axis]
    );
    return [this.#largest(Found.frequency), ...alongAxes];
  }

  /** Shares a step among the axes by the largest speed/dx of each. */
  prepareLimiter(dt: number, floor: number, frequencies: readonly number[]): void {
    const { given } = this.threads.tasks, total = frequencies.reduce((a, b) => a + b);
    given[Given.floor] = floor;
    frequencies.forEach((frequency, axis) => {
      const share = frequency / total || 1;
      given[Given.ratio + axis] = 2 * dt / spacing(this.problem.grid, axis) / share;
    });
  }

  #total(entry: number): number {
    const { found } = this.threads.tasks;
    let total = 0;
    for (let at = entry; at < found.length; at += Found.length) total += found[at];
    return total;
  }

  #largest(entry: number): number {
    const { found } = this.threads.tasks;
    let largest = 0;
    for (let at = entry; at < found.length; at += Found.length) {
      largest = Math.max(largest, found[at]);
    }
    return largest;
  }
}
