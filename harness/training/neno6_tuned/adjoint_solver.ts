// Solves a 1D problem with SSP-RK3, keeps every stage, and then goes back through them for the
// gradient of a cost by the network's parameters. Time steps count as constants.
import type { Equation, Line } from "../../../equations/equation.ts";
import type { Layer } from "../../../schemes/network/layers.ts";
import { columnsOf, sampleState } from "../../solver/lines.ts";
import { range } from "../../solver/method/places.ts";
import type { TrainingProblem } from "../shared/problems/training_problem.ts";
import { LineRate, type Stage } from "./line_rate.ts";
import { GHOSTS, MAX_CELLS, PITCH, type SchemeLoops, schemeLoops } from "./loops.ts";

const DEFAULT_CFL = 0.4;

/** Each stage keeps this share of the step's first state, and the rest is an Euler step. */
const KEPT = [0, 3 / 4, 1 / 3];

/** A run that takes this many times the steps that its start suggests has collapsed. */
const COLLAPSE = 10;

/**
 * Ripples far below the size of the waves, and steepening that is unstable, make the exact gradient
 * of a long run huge and useless. These limits leave them out.
 */
export interface Approximation {
  /** See `BackwardPass`. */
  readonly negligible: number;
  /** No cell's adjoint grows beyond this many times the greatest derivative, by its first variable. */
  readonly growth: number;
  /** How many stages back the gradient goes. */
  readonly horizon: number;
}

const EXACT: Approximation = { negligible: 0, growth: Infinity, horizon: Infinity };

/** It is valid until the next run. */
export interface Trajectory {
  readonly finished: boolean;
  /** The index of the last state. If the run blew up, that state or one of the two before is why. */
  readonly last: number;
  /** The conserved variables after so many stages. */
  state(stages: number): Line;
  /** The gradient of a cost of that state, from its derivative by each of the state's values. */
  gradient(stages: number, derivatives: Line, approximation?: Approximation): Float64Array;
}

/** In the learner's order. */
export const parametersOf = (layers: readonly Layer[]): Float64Array =>
  Float64Array.from(
    layers.flatMap(({ weights, biases }) => weights.flatMap((row, k) => [...row, biases[k]])),
  );

export class AdjointSolver {
  readonly #scheme: SchemeLoops;
  readonly #lines = new Map<Equation, { rate: LineRate; stages: Stage[] }>();

  constructor(sizes: readonly number[]) {
    this.#scheme = schemeLoops(sizes);
  }

  solve(problem: TrainingProblem, parameters: Float64Array): Trajectory {
    const { equation, cells, duration, cfl = DEFAULT_CFL } = problem;
    if (cells > MAX_CELLS || problem.isSquare) throw new RangeError("the problem is too large");
    const { rate, stages } = this.#lines.getOrInsertComputed(
      equation,
      () => ({ rate: new LineRate(equation, this.#scheme), stages: [] }),
    );
    const { model, m } = rate, zeros = (planes = m) => new Float64Array(planes * PITCH);
    const stage = (k: number) =>
      stages[k] ??= { state: zeros(), values: zeros(2 * m), faces: [0, 0] };
    const lineOf = (state: Float64Array) =>
      range(m).map((v) => state.subarray(v * PITCH + GHOSTS, v * PITCH + GHOSTS + cells));
    const fill = (state: Float64Array, line: Line) =>
      lineOf(state).forEach((values, v) => values.set(line[v]));
    rate.useGrid(problem);
    const initial = sampleState(model, { n: [cells], domain: [[0, cells]] }, problem.initial);
    fill(stage(0).state, columnsOf(initial, m));

    const steps: number[] = [], speeds = new Float64Array(cells);
    let left = duration;
    for (;;) {
      const start = 3 * steps.length, base = stage(start).state;
      model.waveSpeed(lineOf(base), cells, 0, speeds);
      const dt = Math.min(left, cfl / Math.max(...speeds));
      if (Number.isNaN(dt)) left = NaN;
      if (!(left > 0) || steps.length > COLLAPSE * duration / steps[0]) break;
      KEPT.forEach((kept, s) => {
        const from = stage(start + s), { state } = from, next = stage(start + s + 1).state;
        for (let plane = GHOSTS; plane < next.length; plane += PITCH) {
          for (let at = plane; at < plane + cells; at++) {
            next[at] = state[at] + kept * (base[at] - state[at]);
          }
        }
        rate.addRate(from, parameters, (1 - kept) * dt, next);
      });
      steps.push(dt);
      left -= dt;
    }

    function gradient(from: number, derivatives: Line, limits = EXACT) {
      const { negligible, growth, horizon } = limits;
      const pass = { parameters, negligible, gradient: new Float64Array(parameters.length) };
      const ofBase = zeros(), most = growth * Math.max(...derivatives[0].map(Math.abs));
      let ofNext = zeros(), ofState = zeros();
      fill(ofNext, derivatives);
      for (let k = from - 1; k >= Math.max(0, from - horizon); k--) {
        const kept = KEPT[k % 3], isFirst = k % 3 === 0;
        for (let plane = GHOSTS; plane < ofNext.length; plane += PITCH) {
          for (let at = plane; at < plane + cells; at++) {
            ofState[at] = (1 - kept) * ofNext[at] + (isFirst ? ofBase[at] : 0);
            ofBase[at] = isFirst ? 0 : ofBase[at] + kept * ofNext[at];
          }
        }
        const factor = (1 - kept) * steps[Math.floor(k / 3)];
        rate.addAdjoints(pass, stages[k], factor, ofNext, ofState);
        for (let i = GHOSTS; isFirst && i < GHOSTS + cells; i++) {
          const cut = most / Math.abs(ofState[i]);
          if (cut < 1) { for (let at = i; at < ofState.length; at += PITCH) ofState[at] *= cut; }
        }
        [ofNext, ofState] = [ofState, ofNext];
      }
      return pass.gradient;
    }

    return {
      finished: left === 0,
      last: 3 * steps.length,
      state: (k) => lineOf(stages[k].state),
      gradient,
    };
  }
}
