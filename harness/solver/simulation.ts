import type { Vectors } from "../../integrators/combine.ts";
import type { Stepper } from "../../integrators/integrator.ts";
import type { Failure } from "./failure.ts";
import { fastestCell } from "./faults.ts";
import { position } from "./grid.ts";
import { InflowLimit } from "./inflow_limit.ts";
import { Given } from "./method/layout.ts";
import { FLOORS, guaranteedCfl } from "./method/positivity.ts";
import { isLimited, type Problem } from "./problem.ts";
import { BlowUp, SemiDiscrete } from "./semi_discrete.ts";
import { OneThread, Slot, type Threads } from "./threads/threads.ts";

/** A run has collapsed when its time step falls below this share of its first one. */
const COLLAPSE = 1e-4;

/** A last step may stretch by this share of the final time, so that round-off never adds one. */
const ROUND_OFF = 1e-10;

/** All that a run needs to go on to the same bits. */
export interface Snapshot {
  state: Float64Array;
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

/** Times at which the state is wanted. Each gets a step of its own, aside from the run's. */
export interface Stops {
  readonly times: readonly number[];
  /** `state` is valid only during the call. If a step is taken again, a time may come again. */
  reach(time: number, state: Float64Array): void;
}

/** The time loop. */
export class Simulation {
  readonly #system: SemiDiscrete;
  readonly #stepper: Stepper;
  /** An integrator may remember its steps, so those to stops get their own. */
  #sideStepper?: Stepper;
  readonly #inflow: InflowLimit;
  #run: Snapshot = startOf(new Float64Array(0));
  #stops?: Stops;
  /** The step under way, counted from 1. */
  #step = 0;
  /** The largest speed/dx of each axis in the run's state. */
  #frequencies: readonly number[] = [];
  /** When the time that is not yet in the run's `seconds` began. */
  #timedFrom = 0;

  constructor(
    readonly problem: Problem,
    private readonly threads: Threads = new OneThread(problem),
  ) {
    this.#system = new SemiDiscrete(problem, threads);
    this.#stepper = this.#createStepper();
    this.#inflow = new InflowLimit(problem);
  }

  /**
   * Steps `run` in place until the final time, or until `pause` says so after a step.
   * Returns the failure if it blows up. Pauses and stops count in none of the run's figures.
   */
  advance(run: Snapshot, pause?: (run: Snapshot) => boolean, stops?: Stops): Failure | undefined {
    const { problem, threads } = this, { tEnd, cfl } = problem, own = run.state;
    // Retries halve the step, and so reach the bound of any dimension from that of one.
    const retries = isLimited(problem) && cfl <= guaranteedCfl(1);
    if (!threads.reachAnyVector) (run.state = threads.vector(Slot.state)).set(own);
    this.#run = run, this.#stops = stops, this.#step = run.steps;
    this.#timedFrom = performance.now();
    try {
      let dt = this.#stableStep();
      if (run.steps === 0) this.#stopHere();
      while (run.time < tEnd) {
        dt = this.#inflow.limit(run.time, dt);
        // Short steps that a boundary asks for are no collapse.
        run.firstDt = Math.min(run.firstDt || dt, tEnd, cfl / this.#inflow.fastest);
        dt = retries ? this.#stepWithRetries(dt) : this.#takeStep(dt);
        this.#stopHere();
        if (pause && this.#untimed(() => pause(run))) break;
      }
    } catch (error) {
      if (!(error instanceof BlowUp)) throw error;
      const { time, cell, quantity, reason } = error;
      return { step: this.#step, time, position: position(problem.grid, cell), quantity, reason };
    } finally {
      this.#untimed(() => own !== run.state && own.set(run.state));
      run.state = own;
    }
  }

  #untimed<T>(work: () => T): T {
    this.#run.seconds += (performance.now() - this.#timedFrom) / 1000;
    try {
      return work();
    } finally {
      this.#timedFrom = performance.now();
    }
  }

  #createStepper(): Stepper {
    const { threads } = this, { given } = threads.tasks;
    const size = threads.vector(Slot.work).length;
    let slot: number = Slot.work;
    const vectors: Vectors = {
      create: () => slot < Slot.count ? threads.vector(slot++) : new Float64Array(size),
      sum(name, out, terms, p = 0, q = 0) {
        given[Given.factors] = p, given[Given.factors + 1] = q;
        threads.run(name, [out, ...terms]);
      },
    };
    return this.problem.createStepper(size, vectors);
  }

  #integrate(stepper: Stepper, state: Float64Array, dt: number, floor: number): void {
    if (this.problem.positivity) {
      const { binding } = this.#inflow;
      const frequencies = this.#frequencies.map((own, k) => Math.max(own, binding?.[1 + k] ?? 0));
      this.#system.prepareLimiter(dt, floor, frequencies);
    }
    stepper(state, this.#run.time, dt, this.#system.rate);
  }

  /** Takes a step of at most `dt`, and returns the next one that the interior allows. */
  #takeStep(dt: number, floor = FLOORS[0]): number {
    const { tEnd } = this.problem, run = this.#run, system = this.#system;
    const last = tEnd - run.time <= dt + ROUND_OFF * tEnd;
    if (last) dt = tEnd - run.time - run.timeCarry;
    const increment = dt + run.timeCarry, next = last ? tEnd : run.time + increment;
    for (const time of this.#stops?.times ?? []) {
      if (run.time < time && time < next) this.#untimed(() => this.#stepAside(time, floor));
    }
    this.#step = run.steps + 1;
    system.stages = system.limitedFaces = 0;
    try {
      this.#integrate(this.#stepper, run.state, dt, floor);
    } finally {
      run.stages += system.stages;
      run.limitedFaces += system.limitedFaces;
    }
    run.timeCarry = increment - (next - run.time);
    run.time = next;
    run.steps++;
    return this.#stableStep();
  }

  #stopHere(): void {
    const { time, state } = this.#run, stops = this.#stops;
    if (stops?.times.includes(time)) this.#untimed(() => stops.reach(time, state));
  }

  /** If it blows up, the stop is missed: only the run's own steps decide how the run ends. */
  #stepAside(time: number, floor: number): void {
    const run = this.#run, side = this.threads.vector(Slot.side);
    this.threads.run("copy", [side, run.state]);
    try {
      this.#sideStepper ??= this.#createStepper();
      this.#integrate(this.#sideStepper, side, time - run.time - run.timeCarry, floor);
      this.#system.inspect(side, time);
    } catch (error) {
      if (error instanceof BlowUp) return;
      throw error;
    }
    this.#stops!.reach(time, side);
  }

  /**
   * The limiter's guarantee needs the CFL bound at every stage, and a nearly empty cell can be far
   * faster after one stage than before. Such a step is taken again, shorter and more cautiously.
   */
  #stepWithRetries(dt: number): number {
    const run = this.#run, { steps, time, timeCarry, limitedFaces } = run;
    const saved = this.threads.vector(Slot.saved);
    this.threads.run("copy", [saved, run.state]);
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

  /** Checks the current state and returns CFL / max Σ speed/dx. */
  #stableStep(): number {
    const { problem } = this, { state, time, firstDt } = this.#run;
    const [frequency, ...alongAxes] = this.#system.inspect(state, time);
    const dt = problem.cfl / frequency;
    this.#frequencies = alongAxes;
    if (dt > COLLAPSE * firstDt) return dt;
    const reason = `dt collapsed to ${dt.toExponential(2)} from ${firstDt.toExponential(2)}`;
    throw new BlowUp(time, fastestCell(problem, state, this.threads.tasks.given), "dt", reason);
  }
}
