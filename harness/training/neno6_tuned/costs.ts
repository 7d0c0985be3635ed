// What tuning lowers on one problem, and its gradient.
import type { Line } from "../../../equations/equation.ts";
import { errorNorms, extent } from "../../measures/errors.ts";
import { createLine } from "../../solver/lines.ts";
import { GAMMA } from "../shared/problems/gas.ts";
import type { Approximation, Trajectory } from "./adjoint_solver.ts";

/** How far, in cells, an error must reach to cost as much as new variation of its height. */
const VARIATION_COST = 5;

/** A problem weighs as its error ratio to this power, so that the worst count most. */
const POWER = 4;

const MOST_WEIGHT = 3, OVERSHOOT_WEIGHT = 1.5, BLOW_UP_WEIGHT = 4;

/** A gradient's direction can be trusted where its length cannot, so that counts only up to 1. */
function weighted(gradient: Float64Array, weight: number): Float64Array | undefined {
  const length = Math.hypot(...gradient);
  if (length < Infinity) return gradient.map((x) => weight * x / Math.max(1, length));
}

/** The share of the range by which advected data may overshoot at no cost, and at full cost. */
const OVERSHOOT = { free: 0.005, full: 0.04 };

const WHOLE_RUN: Approximation = { negligible: 3e-3, growth: 3, horizon: Infinity };
const LAST_STEPS: Approximation = { negligible: 0, growth: Infinity, horizon: 45 };

/** The share of the least entropy that a run may lose at no cost. */
const SAFE_LOSS = 0.3;

const variation = (values: Float64Array) =>
  values.reduce((sum, x, i) => i > 0 ? sum + Math.abs(x - values[i - 1]) : 0, 0);

/** Of the final L1 error, and any total variation beyond the reference's, over the baseline's error. */
export function errorGradient(
  run: Trajectory,
  reference: Float64Array,
  baseline: Float64Array,
): Float64Array | undefined {
  const state = run.state(run.last), [values] = state, cells = values.length;
  const excess = Math.max(0, variation(values) - variation(reference));
  const error = cells * errorNorms(values, reference).l1 + VARIATION_COST * excess;
  const ratio = error / (cells * errorNorms(baseline, reference).l1);
  const slope = (i: number) => i > 0 && i < cells ? Math.sign(values[i] - values[i - 1]) : 0;
  const derivatives = createLine(state.length, cells);
  for (let i = 0; i < cells; i++) {
    const turn = excess > 0 ? VARIATION_COST * (slope(i) - slope(i + 1)) : 0;
    derivatives[0][i] = (Math.sign(values[i] - reference[i]) + turn) / error;
  }
  const gradient = run.gradient(run.last, derivatives, WHOLE_RUN);
  return weighted(gradient, Math.min(MOST_WEIGHT, ratio ** POWER));
}

/** Of the first variable's first large excursion from its range, or else its largest. */
export function overshootGradient(
  run: Trajectory,
  [low, high]: readonly number[],
): Float64Array | undefined {
  let worst = { excess: OVERSHOOT.free, stages: 0, value: 0 };
  for (let stages = 3; stages <= run.last && worst.excess < OVERSHOOT.full; stages += 3) {
    for (const value of extent(run.state(stages)[0])) {
      const excess = Math.max(low - value, value - high) / (high - low);
      if (excess > worst.excess) worst = { excess, stages, value };
    }
  }
  const { excess, stages, value } = worst, scale = (high - low) * OVERSHOOT.full;
  if (stages === 0) return;
  const state = run.state(stages), derivatives = createLine(state.length, state[0].length);
  derivatives[0] = state[0].map((x) => x === value ? Math.sign(x - low) / scale : 0);
  return weighted(
    run.gradient(stages, derivatives, LAST_STEPS),
    OVERSHOOT_WEIGHT * Math.min(1, excess / OVERSHOOT.full),
  );
}

const pressure = ([rho, momentum, energy]: Line, i: number) =>
  (GAMMA - 1) * (energy[i] - momentum[i] ** 2 / (2 * rho[i]));

/** The least p/ρ^γ of a gas, and its cell. Where ρ is not positive it is -∞. */
function leastEntropy(state: Line): { entropy: number; cell: number } {
  const all = state[0].map((rho, i) => rho > 0 ? pressure(state, i) / rho ** GAMMA : -Infinity);
  const entropy = Math.min(...all);
  return { entropy, cell: all.indexOf(entropy) };
}

/**
 * Of the greatest loss of entropy at any stage, up to the first that is not physical. In the exact
 * solution p/ρ^γ never falls below its least initial value. Undefined if the run stays safe.
 */
export function blowUpGradient(run: Trajectory): Float64Array | undefined {
  const initial = leastEntropy(run.state(0));
  let worst = { ...initial, stages: 0 };
  for (let stages = 1; stages <= run.last && worst.entropy > 0; stages++) {
    const least = leastEntropy(run.state(stages));
    if (least.entropy < worst.entropy) worst = { ...least, stages };
  }
  const { entropy, cell, stages } = worst, excess = 1 - entropy / initial.entropy - SAFE_LOSS;
  if (!(excess > 0)) return;
  const state = run.state(stages), rho = state[0][cell], u = state[1][cell] / rho;
  const scale = -(GAMMA - 1) / (initial.entropy * rho ** GAMMA);
  const byState = rho > 0
    ? [u * u / 2 - GAMMA / (GAMMA - 1) * pressure(state, cell) / rho, -u, 1].map((x) => scale * x)
    : [-1 / run.state(stages - 1)[0][cell], 0, 0];
  const derivatives = createLine(3, state[0].length);
  derivatives.forEach((values, v) => values[cell] = byState[v]);
  return weighted(
    run.gradient(stages, derivatives, LAST_STEPS),
    BLOW_UP_WEIGHT * Math.min(1, excess / (1 - SAFE_LOSS)) ** 2,
  );
}
