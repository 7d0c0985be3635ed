// The method as passes over arrays: for each, a formula and the places of its inputs and outputs.
// An engine turns them into loops. A state is cell by cell, and a panel variable by variable.
import type { State } from "../../../equations/equation.ts";
import { type SumName, SUMS } from "../../../integrators/combine.ts";
import type { Loop, Place, Places } from "../../compiler/loop.ts";
import { positiveVariables } from "../lines.ts";
import { reachOf, widthOf } from "../problem.ts";
import { faceOf } from "./face.ts";
import { Found, Given, panelStep, planeSize } from "./layout.ts";
import type { Method, Reconstruct } from "./method.ts";
import { interleaved, range, reduced, uniform } from "./places.ts";
import { limitFlux } from "./positivity.ts";
import { viscousFrequency, viscousPassesOf, type ViscousPassName } from "./viscous_passes.ts";

export interface Pass extends Places {
  compute(inputs: readonly number[]): readonly number[];
  /** How many conserved states its inputs begin with. If several, they are neighbours in a panel. */
  readonly states: number;
}

export type PassName =
  | SumName
  | ViscousPassName
  | "gather"
  | "inspect"
  | "speeds"
  | "source"
  | `${"faces" | "stencils" | "limit" | "difference"}${number}`;

/** The loop of each pass. */
export type Loops = (name: PassName) => Loop;

class Passes {
  readonly m: number;
  readonly reach: number;
  readonly axes: number[];

  constructor(readonly method: Method) {
    this.m = method.model.variables.length;
    this.reach = reachOf(method.stencil);
    this.axes = range(method.schemes.length);
  }

  planes(array: number, shift = 0, count = this.m): Place[] {
    return range(count).map((v) => (
      { array, offset: v * planeSize(this.reach) + shift, stride: 1 }
    ));
  }

  statesIn(inputs: readonly number[], count: number): State[] {
    return range(count).map((k) => inputs.slice(k * this.m, (k + 1) * this.m));
  }

  /** Arrays: a state, a panel. */
  gather(): Pass {
    const inputs = interleaved(0, this.m);
    return { inputs, outputs: this.planes(1), padded: [1], states: 1, compute: (state) => state };
  }

  fluxAt(axis: number, inputs: readonly number[], reconstruct: Reconstruct): State {
    const { method, m } = this, points = 2 * this.reach, states = this.statesIn(inputs, points);
    const flux = method.flux(faceOf(method, reconstruct, axis, states, inputs.slice(points * m)));
    if (flux?.length === m) return flux;
    throw new Error(`the flux must give an array of ${m} numbers`);
  }

  /** Arrays: a panel, the fluxes, `Given`. */
  faces(axis: number): Pass {
    const { method, m } = this, states = 2 * this.reach;
    const points = range(states).flatMap((point) => this.planes(0, point * panelStep(axis)));
    const speeds = uniform(2, Given.largestSpeeds + axis * m, method.needsLargestSpeeds ? m : 0);
    return {
      inputs: [...points, ...speeds],
      outputs: this.planes(1),
      padded: [0, 1],
      deciding: points,
      points: states,
      states,
      compute: (inputs) => this.fluxAt(axis, inputs, method.schemes[axis]),
    };
  }

  /** As `faces`, but it gives the first two stencils for each variable that the scheme is asked. */
  stencils(axis: number): Pass {
    const { stencil } = this.method, { inputs, states } = this.faces(axis);
    const size = 2 * this.m * widthOf(stencil);
    const compute = (inputs: readonly number[]) => {
      const asked: number[] = [];
      this.fluxAt(axis, inputs, (values) => (asked.push(...values), [values[stencil.left]]));
      return range(size).map((k) => asked[k] ?? 0);
    };
    return { inputs, outputs: interleaved(1, size), padded: [0], states, compute };
  }

  /** Arrays: a panel from the cell before the first face, fluxes, limited fluxes, `Given`, `Found`. */
  limit(axis: number): Pass {
    const { method: { model }, m } = this;
    const cells = [...this.planes(0), ...this.planes(0, panelStep(axis))];
    const given = [...uniform(3, Given.ratio + axis), ...uniform(3, Given.floor)];
    return {
      inputs: [...cells, ...this.planes(1), ...given],
      outputs: [...this.planes(2, 0, m + 1), ...reduced(4, "sum", Found.limitedFaces)],
      padded: [0, 1, 2],
      states: 2,
      compute: (inputs) => {
        const [ratio, floor] = inputs.slice(3 * m);
        const { flux, changed } = limitFlux(model, axis, this.statesIn(inputs, 3), ratio, floor);
        return [...flux, +changed, +changed];
      },
    };
  }

  /** Arrays: fluxes, the rate, `Given`, `Found`. The x axis sets the rate, and the others add. */
  difference(axis: number): Pass {
    const { m } = this, rate = interleaved(1, m);
    const fluxes = [...this.planes(0), ...this.planes(0, panelStep(axis))];
    return {
      inputs: [...fluxes, ...rate, ...uniform(2, Given.perLength + axis)],
      outputs: [...rate, ...reduced(3, "sum", Found.fault)],
      padded: [0],
      states: 0,
      compute: (inputs) => {
        const [low, high, sofar] = this.statesIn(inputs, 3);
        const change = low.map((h, v) => (h - high[v]) * inputs[3 * m]);
        const fault = change.reduce((a, b) => a + b) * 0;
        return [...change.map((d, v) => axis === 0 ? d : sofar[v] + d), fault];
      },
    };
  }

  /** Arrays: a state, `Given`, `Found`. */
  inspect(): Pass {
    const { method: { model }, m, axes } = this, positive = positiveVariables(model);
    const isAllowed = (value: number, v: number) =>
      value > (positive.includes(v) ? 0 : -Infinity) && value < Infinity;
    return {
      inputs: [...interleaved(0, m), ...uniform(1, Given.perLength, axes.length)],
      outputs: reduced(2, "max", Found.fault, 2 + axes.length),
      states: 1,
      compute(inputs) {
        const state = inputs.slice(0, m), speeds = axes.map((axis) => model.waveSpeed(state, axis));
        const frequency = speeds.map((speed, axis) => speed * inputs[m + axis]);
        if (model.viscous) {
          frequency.push(viscousFrequency(model.viscous.diffusivity(state), inputs.slice(m)));
        }
        const isSound = model.toPrimitive(state).every(isAllowed) &&
          [...speeds, ...frequency.slice(axes.length)].every((s) => s >= 0);
        return [+!isSound, frequency.reduce((a, b) => a + b), ...speeds];
      },
    };
  }

  /** Arrays: as `inspect`. */
  speeds(): Pass {
    const { method: { model }, m, axes } = this;
    return {
      inputs: interleaved(0, m),
      outputs: reduced(2, "max", Found.largestSpeeds, axes.length * m),
      states: 1,
      compute: (state) =>
        axes.flatMap((axis) => model.eigenvalues!(state, axis).map((speed) => Math.abs(speed))),
    };
  }

  /** Arrays: a state, the source, `Given`, and the cell centres of each axis. In 1D, y is 0. */
  source(): Pass {
    const { method: { model, source }, m, axes } = this;
    const place = range(Math.max(2, axes.length)).map((axis) => (
      { array: 3 + axis, offset: 0, stride: axis === 0 ? 1 : 0 }
    ));
    return {
      inputs: [...interleaved(0, m), ...place, ...uniform(2, Given.time)],
      outputs: interleaved(1, m),
      states: 1,
      compute: (inputs) => source!(model.toPrimitive(inputs.slice(0, m)), ...inputs.slice(m)),
    };
  }

  /** Arrays: the result, four terms, `Given`. */
  sum(name: SumName): Pass {
    const terms = range(4).flatMap((k) => interleaved(1 + k, 1));
    return {
      inputs: [...terms, ...uniform(5, Given.factors, 2)],
      outputs: interleaved(0, 1),
      states: 0,
      compute: ([a, b, c, d, p, q]) => [SUMS[name](a, b, c, d, p, q)],
    };
  }
}

export function passesOf(method: Method): Map<PassName, Pass> {
  const passes = new Passes(method), all = new Map<PassName, Pass>(viscousPassesOf(method));
  for (const name of Object.keys(SUMS) as SumName[]) all.set(name, passes.sum(name));
  all.set("gather", passes.gather()).set("inspect", passes.inspect());
  if (method.needsLargestSpeeds) all.set("speeds", passes.speeds());
  if (method.source) all.set("source", passes.source());
  for (const axis of passes.axes) {
    all.set(`faces${axis}`, passes.faces(axis)).set(`stencils${axis}`, passes.stencils(axis));
    all.set(`difference${axis}`, passes.difference(axis));
    if (method.limited) all.set(`limit${axis}`, passes.limit(axis));
  }
  return all;
}
