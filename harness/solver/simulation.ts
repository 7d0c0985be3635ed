import type { RightHandSide, Stepper } from "../../integrators/integrator.ts";
import { type Crew, SoloCrew } from "./crew.ts";
import { badValueReason, type Failure } from "./failure.ts";
import { position, spacing } from "./grid.ts";
import { InflowLimit } from "./inflow_limit.ts";
import { FLOORS, GUARANTEED_CFL } from "./positivity.ts";
import type { Problem } from "./problem.ts";
import { Clock, INSPECTION, Note, WAVE_SPEED } from "./workspace.ts";

/** A run has collapsed when its time step falls below this share of its first one. */
const COLLAPSE = 1e-4;

/** A last step may stretch by this share of the final time, so that round-off never adds one. */
const ROUND_OFF = 1e-10;

/** All that a run needs to go on to the same bits. */
export interface Snapshot {
  readonly state: Float64Array;
  steps: number;
  time: number;
  /** What round-off has cut from `time`: over 10⁵ steps it would show as a phase error. */
  timeCarry: number;
  firstDt: number;
  /** Evaluations of the right-hand side. */
  stages: number;
  limitedFaces: number;
  seconds: number;
}

export const startOf = (state: Float64Array): Snapshot => (
  { state, steps: 0, time: 0, timeCarry: 0, firstDt: 0, stages: 0, limitedFaces: 0, seconds: 0 }
);

const add = (a: number, b: number) => a + b;

class BlowUp {
  constructor(readonly failure: Failure) {}
}

/** The time loop. */
export class Simulation {
  readonly #stepper: Stepper;
  /** The step under way, counted from 1. */
  #step = 0;
  #run: Snapshot;
  readonly #inflow: InflowLimit;
  /** The state before the step, if a step that fails is to be tried again. */
  readonly #saved?: Float64Array;

  constructor(
    readonly problem: Problem,
    size: number,
    private readonly crew: Crew = new SoloCrew(problem),
  ) {
    this.#stepper = problem.createStepper(size);
    this.#inflow = new InflowLimit(problem);
    if (problem.positivity && problem.model.positive?.length && problem.cfl <= GUARANTEED_CFL) {
      this.#saved = new Float64Array(size);
    }
    this.#run = startOf(new Float64Array(0));
  }

  /**
   * Steps `run` in place until the final time, or until `pause` says so after a step.
   * Returns the failure if it blows up.
   */
  advance(run: Snapshot, pause?: (run: Snapshot) => boolean): Failure | undefined {
    const { tEnd, cfl } = this.problem, began = performance.now();
    this.#run = run;
    this.#step = run.steps;
    try {
      let dt = this.#stableStep();
      while (run.time < tEnd) {
        dt = this.#inflow.limit(run.time, dt);
        // Short steps that a boundary asks for are no collapse.
        run.firstDt = Math.min(run.firstDt || dt, tEnd, cfl / this.#inflow.fastest);
        dt = this.#saved ? this.#stepWithRetries(dt, this.#saved) : this.#takeStep(dt);
        if (pause?.(run)) break;
      }
    } catch (error) {
      if (error instanceof BlowUp) return error.failure;
      throw error;
    } finally {
      run.seconds += (performance.now() - began) / 1000;
    }
  }

  /** Takes a step of at most `dt`, and returns the next one that the interior allows. */
  #takeStep(dt: number, floor = FLOORS[0]): number {
    const { tEnd, positivity } = this.problem, run = this.#run;
    const last = tEnd - run.time <= dt + ROUND_OFF * tEnd;
    if (last) dt = tEnd - run.time - run.timeCarry;
    if (positivity) this.#prepareLimiter(dt, floor);
    this.#step = run.steps + 1;
    this.#stepper(run.state, run.time, dt, this.rate);
    const increment = dt + run.timeCarry, next = last ? tEnd : run.time + increment;
    run.timeCarry = increment - (next - run.time);
    run.time = next;
    run.steps++;
    return this.#stableStep();
  }

  /**
   * The limiter's guarantee needs the CFL bound at every stage, and a nearly empty cell can be far
   * faster after one stage than before. Such a step is taken again, shorter and more cautiously.
   */
  #stepWithRetries(dt: number, saved: Float64Array): number {
    const run = this.#run, { steps, time, timeCarry, limitedFaces } = run;
    saved.set(run.state);
    let first;
    for (const [attempt, floor] of FLOORS.entries()) {
      try {
        return this.#takeStep(dt / 2 ** attempt, floor);
      } catch (error) {
        if (!(error instanceof BlowUp)) throw error;
        first ??= { error, reached: { ...run } };
      }
      Object.assign(run, { steps, time, timeCarry, limitedFaces }).state.set(saved);
      this.#stableStep();
    }
    Object.assign(run, first!.reached);
    throw first!.error;
  }

  /** The semi-discrete right-hand side. */
  readonly rate: RightHandSide = (state, time, out) => {
    const { crew } = this;
    this.#run.stages++;
    crew.load(state, out);
    crew.workspace.clock[Clock.time] = time;
    for (let axis = 0; axis < this.problem.grid.n.length; axis++) {
      crew.perform(axis);
      if (this.problem.positivity) {
        this.#run.limitedFaces += this.#fold(axis, Note.limitedFaces, add);
      }
      const note = this.#firstBadNote(axis);
      if (note < 0) continue;
      const cell = crew.workspace.notes[note + Note.badCell];
      // Most often the cause is a stage whose own state is unphysical.
      this.#inspect(time);
      this.#fail(time, cell, "flux", "the flux is not finite");
    }
    crew.deliver?.(out);
  };

  /** Checks the current state and returns CFL / max Σ speed/dx. */
  #stableStep(): number {
    const { crew, problem } = this, run = this.#run, { notes } = crew.workspace;
    crew.load(run.state);
    this.#inspect(run.time);
    let fastest = 0;
    for (let note = 0; note < crew.chunks.count(INSPECTION) * Note.length; note += Note.length) {
      if (notes[note + Note.frequency] > notes[fastest + Note.frequency]) fastest = note;
    }
    const dt = problem.cfl / notes[fastest + Note.frequency];
    if (dt <= COLLAPSE * run.firstDt) {
      const reason = `dt collapsed to ${dt.toExponential(2)} from ${run.firstDt.toExponential(2)}`;
      this.#fail(run.time, notes[fastest + Note.fastestCell], "dt", reason);
    }
    return dt;
  }

  /** Shares a step among the axes by their fastest waves. The notes must be the inspection's. */
  #prepareLimiter(dt: number, floor: number): void {
    const { grid } = this.problem, { clock } = this.crew.workspace;
    const frequency = (axis: number) =>
      Math.max(
        this.#fold(INSPECTION, Note.axisFrequency + axis, Math.max),
        this.#inflow.binding?.[1 + axis] ?? 0,
      );
    clock[Clock.floor] = floor;
    const total = frequency(0) + frequency(1);
    for (let axis = 0; axis < grid.n.length; axis++) {
      const share = frequency(axis) / total || 1;
      clock[Clock.ratio + axis] = 2 * dt / spacing(grid, axis) / share;
    }
  }

  #fold(phase: number, entry: number, combine: (a: number, b: number) => number): number {
    const { chunks, workspace: { notes } } = this.crew;
    let result = 0;
    for (let chunk = 0; chunk < chunks.count(phase); chunk++) {
      result = combine(result, notes[chunk * Note.length + entry]);
    }
    return result;
  }

  #inspect(time: number): void {
    this.crew.perform(INSPECTION);
    const note = this.#firstBadNote(INSPECTION), { notes } = this.crew.workspace;
    if (note < 0) return;
    const variable = notes[note + Note.badVariable];
    const quantity = variable === WAVE_SPEED
      ? "wave speed"
      : this.problem.model.variables[variable];
    const reason = badValueReason(quantity, notes[note + Note.badValue]);
    this.#fail(time, notes[note + Note.badCell], quantity, reason);
  }

  #firstBadNote(phase: number): number {
    const { chunks, workspace: { notes } } = this.crew;
    for (let note = 0; note < chunks.count(phase) * Note.length; note += Note.length) {
      if (notes[note + Note.badCell] >= 0) return note;
    }
    return -1;
  }

  #fail(time: number, cell: number, quantity: string, reason: string): never {
    const place = position(this.problem.grid, cell);
    throw new BlowUp({ step: this.#step, time, position: place, quantity, reason });
  }
}
