import type { Equation, State } from "../../equations/equation.ts";
import { pointFormOf } from "../../equations/forms.ts";
import { misfitOf } from "../fluxes/fit.ts";
import type { Flux, FluxParameters, FluxSystem } from "../fluxes/flux.ts";
import { checkedFlux, FACE_POINTS, fluxFault, statesTowards, trialFace } from "../guards/faces.ts";
import { scientific } from "../io/numbers.ts";
import { checked } from "../planning/try_plugins.ts";
import { isBuiltIn } from "../registry/plugin_calls.ts";
import type { PluginRegistry } from "../registry/registry.ts";
import { sampleStates } from "./equation_checks.ts";
import { check, faultless, type Finding, orderReached, worst } from "./finding.ts";

/** One below that of the trial faces' scheme: a flux that switches, as Roe's does, loses one there. */
const TRIAL_ORDER = 4;

/** A flux with one equation, along one axis. */
class Trial {
  readonly states: State[];

  constructor(
    readonly where: string,
    readonly create: () => ReturnType<Flux["create"]>,
    readonly model: FluxSystem["model"],
    readonly axis: number,
    readonly primitives: readonly State[],
  ) {
    this.states = primitives.map(model.toConserved);
  }

  /** The states of one face near each sample. */
  get stretches(): State[][] {
    return this.states.map((state, s) => statesTowards(state, this.states.at(s - 1)!));
  }

  at(states: readonly State[], grid = states): State {
    return checkedFlux(this.create(), trialFace(this.model, this.axis, states, grid), this.model);
  }

  /** The size that each variable's flux has near these states. */
  sizes(states: readonly State[] = this.states): State {
    const { model, axis } = this, speed = worst(states.map((u) => model.waveSpeed(u, axis)));
    const fluxes = states.map((state) => model.flux(state, axis));
    return states[0].map((_, v) =>
      worst(states.map((state, s) => Math.abs(fluxes[s][v]) + speed * Math.abs(state[v]))) || 1
    );
  }

  gap(a: State, b: State, sizes = this.sizes()): number {
    return worst(a.map((value, v) => Math.abs(value - b[v]) / sizes[v]));
  }
}

function trialsOf(registry: PluginRegistry, flux: Flux, values: FluxParameters): Trial[] {
  const withEquation = (equation: Equation, dimensions: number) => {
    const equationParameters = equation.parameters ?? {};
    const lines = equation.create(equationParameters, { dimensions });
    const system = { model: pointFormOf(lines), equationParameters };
    if (misfitOf(flux, equation.name, system, dimensions)) return [];
    const cases = isBuiltIn(registry, equation)
      ? []
      : registry.added("case").filter((one) =>
        one.equation.toLowerCase() === equation.name.toLowerCase() &&
        one.domain.length === dimensions
      );
    return Array.from({ length: dimensions }, (_, axis) =>
      new Trial(
        `${equation.name} in ${dimensions}D along ${"xyz"[axis]}`,
        () => checked("flux", flux.create(values, system)),
        system.model,
        axis,
        sampleStates(lines, cases),
      ));
  };
  return registry.list("equation").flatMap((equation) =>
    equation.dimensions.flatMap((dimensions) => withEquation(equation, dimensions))
  );
}

const uniform = (state: State): State[] => Array(FACE_POINTS).fill(state);

const inconsistency = (trial: Trial) =>
  trial.states.map((state) =>
    trial.gap(trial.at(uniform(state)), trial.model.flux(state, trial.axis))
  );

function asymmetry(trial: Trial): number[] {
  const signs = trial.model.wallSigns?.(trial.axis);
  if (!signs) return [];
  const mirror = (state: State) => state.map((value, v) => signs[v] * value);
  return trial.stretches.map((states) =>
    trial.gap(mirror(trial.at(states.map(mirror).reverse())).map((f) => -f), trial.at(states))
  );
}

/**
 * Where all waves move one way, the flux at a small jump must lie on the upwind side of the mean
 * of the two fluxes. Gives how far it does, field by field: 1 is the upwind flux, and 0 the mean.
 */
function upwindShares(trial: Trial): number[] {
  const { model, axis } = trial;
  if (!model.eigenvalues || !model.eigenvectors && model.variables.length > 1) return [];
  // Other variables than a gas's or water's may not take the boost as a velocity, and are skipped.
  const boosted = trial.primitives.flatMap((primitive, s) =>
    [-3, 3].map((mach) => {
      const boost = mach * model.waveSpeed(trial.states[s], axis);
      return model.toConserved(primitive.map((u, v) => v === 1 + axis ? u + boost : u));
    })
  );
  return boosted.flatMap((left) => {
    const speeds = model.eigenvalues!(left, axis), least = 0.1 * model.waveSpeed(left, axis);
    if (!speeds.every((speed) => speed * Math.sign(speeds[0]) > least)) return [];
    const { toFields, fromFields } = trialFace(model, axis, uniform(left));
    const sizes = trial.sizes([left, ...trial.states]);
    return speeds.map((speed, k) => {
      const wave = fromFields(speeds.map((_, j) => +(j === k)));
      const size = 1e-6 / Math.abs(speed) / worst(wave.map((u, v) => Math.abs(u) / sizes[v]));
      const right = left.map((u, v) => u + size * wave[v]);
      const jump = uniform(left).fill(right, FACE_POINTS / 2);
      const [before, after] = [left, right].map((state) => model.flux(state, axis));
      const offMean = trial.at(jump).map((f, v) => (before[v] + after[v]) / 2 - f);
      // The linear scheme leaves a fifth of a jump between its two sides.
      return 2 * toFields(offMean)[k] / (Math.abs(speed) * size / 5);
    });
  });
}

/** The error of the flux difference on smooth data, on ever finer grids. */
function errorsOf(trial: Trial): number[] {
  const { model, axis, states } = trial;
  const errorAt = (h: number, a: State, b: State) => {
    const at = (x: number) => a.map((u, v) => u + (b[v] - u) * (0.25 + 0.2 * Math.sin(x + 0.5)));
    const flux = (x: number) => model.flux(at(x), axis), e = 1e-3;
    const slope = a.map((_, v) =>
      (8 * (flux(e)[v] - flux(-e)[v]) - (flux(2 * e)[v] - flux(-2 * e)[v])) / (12 * e)
    );
    const grid = Array.from({ length: FACE_POINTS + 1 }, (_, i) => at((i - FACE_POINTS / 2) * h));
    const low = trial.at(grid.slice(0, -1), grid), high = trial.at(grid.slice(1), grid);
    return trial.gap(high.map((f, v) => (f - low[v]) / h), slope);
  };
  return [0.2, 0.1, 0.05].map((h) =>
    worst(states.slice(0, 8).map((state, s) => errorAt(h, state, states[s + 1])))
  );
}

/** With every equation that it fits, in each dimension and along each axis. */
export function checkFlux(registry: PluginRegistry, flux: Flux, values: FluxParameters): Finding[] {
  const trials = trialsOf(registry, flux, values);
  if (trials.length === 0) return [faultless("fits an equation", () => "it fits none here")];
  const inAll = (name: string, faultIn: (trial: Trial) => string | false | undefined) =>
    faultless(name, () => {
      for (const trial of trials) {
        const fault = faultIn(trial);
        if (fault) return `${fault}, with ${trial.where}`;
      }
    });
  const offBy = (gaps: number[]) =>
    !(worst(gaps) <= 1e-11) && `it is off by ${scientific(worst(gaps), 1)}`;
  const declared = Math.min(TRIAL_ORDER, flux.nonlinearOrder ?? Infinity);
  const fitted = new Set(trials.map(({ where }) => where.split(" ")[0]));
  return [
    check("fits an equation", () => [true, [...fitted].join(", ")]),
    inAll("keeps no state, and leaves its input alone", (trial) =>
      fluxFault(
        trial.create,
        trial.model,
        () => trial.stretches.map((states) => trialFace(trial.model, trial.axis, states)),
      )),
    inAll("is consistent: uniform data give their own flux", (t) => offBy(inconsistency(t))),
    inAll("is the same in a mirror", (trial) => offBy(asymmetry(trial))),
    inAll("leans upwind where all waves move one way", (trial) => {
      const share = Math.min(...upwindShares(trial));
      return !(share >= 0.99) && `a wave gets ${share.toFixed(2)} of the upwind flux's dissipation`;
    }),
    inAll("keeps the order of a linear scheme, or its own", (trial) => {
      const [reached, detail] = orderReached(errorsOf(trial), 2, declared, 1e-11);
      return !reached && `${detail} (a Riemann solver declares nonlinearOrder: 2)`;
    }),
  ];
}
