// The viscous terms, at fourth order. The flux is taken at the faces, from the state and gradients
// there, and its difference reaches over four faces. That is the difference of the numerical fluxes
// (26 G[0] - G[-1] - G[1]) / 24, so it conserves, and it keeps its order where G is not linear.
import type { State } from "../../../equations/equation.ts";
import type { Place } from "../../compiler/loop.ts";
import { Found, Given, LAYER } from "./layout.ts";
import type { Method } from "./method.ts";
import type { Pass } from "./passes.ts";
import { interleaved, range, reduced, uniform } from "./places.ts";

export type ViscousPassName = "viscousState" | `viscousFlux${number}` | "viscousDifference";

/**
 * Half of the spectral radius of `staggered` applied twice, (7/3)². A CFL number of 1 is then the
 * limit of forward Euler for diffusion, as it is for upwind advection.
 */
const DIFFUSION_FACTOR = 49 / 18;

/** What diffusion adds to Σ speed/dx, given each 1/dx. */
export const viscousFrequency = (diffusivity: number, perLength: readonly number[]): number =>
  DIFFUSION_FACTOR * diffusivity * perLength.map((k) => k * k).reduce((a, b) => a + b);

/** The value, and dx times the derivative, in the middle of four points. */
const midpoint = ([a, b, c, d]: State) => 9 / 16 * (b + c) - 1 / 16 * (a + d);
const staggered = ([a, b, c, d]: State) => 9 / 8 * (c - b) - 1 / 24 * (d - a);

/** dx times the derivative at a point, from its neighbours at `AROUND`. */
const central = ([a, b, c, d]: State) => 2 / 3 * (c - b) - 1 / 12 * (d - a);
const AROUND = [-2, -1, 1, 2];

/** The cells about a face, counted from the one after it. */
const ABOUT_FACE = [-2, -1, 0, 1];

const inLayer = (array: number, m: number, shift = 0): Place[] =>
  range(m).map((v) => ({ array, offset: v * LAYER.size + shift, stride: 1 }));

/** Arrays: conserved states, a layer. */
function statePass({ model }: Method): Pass {
  const m = model.variables.length;
  return {
    inputs: interleaved(0, m),
    outputs: inLayer(1, m),
    padded: [1],
    states: 1,
    compute: (conserved) => model.viscous!.state(conserved),
  };
}

/**
 * The flux at the face before a cell. Arrays: the fluxes, `Given`, and the layers from two below
 * the cell's to two above it (or its own alone), each from two cells back along x and y.
 */
function fluxPass({ model, schemes }: Method, axis: number): Pass {
  const m = model.variables.length, axes = range(schemes.length);
  const along = ABOUT_FACE.map((shift) => [0, 0, 0].with(axis, shift));
  const beside = (d: number) => AROUND.flatMap((shift) => along.map((at) => at.with(d, shift)));
  const tangents = axes.filter((d) => d !== axis), points = [...along, ...tangents.flatMap(beside)];
  const [back, below] = [1, 2].map((d) => d < axes.length ? 2 : 0);
  const states = points.flatMap(([x, y, z]) =>
    inLayer(2 + below + z, m, 2 + x + (back + y) * LAYER.pitch)
  );
  return {
    inputs: [...states, ...uniform(1, Given.perLength, axes.length)],
    outputs: inLayer(0, m),
    padded: [0, ...range(1 + 2 * below).map((k) => 2 + k)],
    states: 0,
    compute(inputs) {
      const line = (k: number, v: number) => range(4).map((j) => inputs[(4 * k + j) * m + v]);
      const slope = (d: number, v: number) =>
        d === axis
          ? staggered(line(0, v))
          : central(range(4).map((k) => midpoint(line(1 + 4 * tangents.indexOf(d) + k, v))));
      const gradients = axes.map((d) =>
        range(m).map((v) => slope(d, v) * inputs[states.length + d])
      );
      return model.viscous!.flux(range(m).map((v) => midpoint(line(0, v))), gradients, axis);
    },
  };
}

/**
 * Adds to the rate. Arrays: the rate, `Given`, `Found`; the fluxes along x and along y, from the
 * face before the cell's first; and those along z as four layers.
 */
function differencePass({ model, schemes }: Method): Pass {
  const m = model.variables.length, axes = range(schemes.length), rate = interleaved(0, m);
  const fluxes = axes.flatMap((axis) =>
    range(4).flatMap((k) =>
      axis === 2 ? inLayer(5 + k, m) : inLayer(3 + axis, m, axis === 0 ? k : k * LAYER.pitch)
    )
  );
  return {
    inputs: [...fluxes, ...rate, ...uniform(1, Given.perLength, axes.length)],
    outputs: [...rate, ...reduced(2, "sum", Found.fault)],
    padded: [...new Set(fluxes.map(({ array }) => array))],
    states: 0,
    compute(inputs) {
      const sofar = inputs.slice(fluxes.length), perLength = sofar.slice(m);
      const faces = (axis: number, v: number) =>
        range(4).map((k) => inputs[(4 * axis + k) * m + v]);
      const change = range(m).map((v) =>
        axes.map((axis) => staggered(faces(axis, v)) * perLength[axis]).reduce((a, b) => a + b)
      );
      return [...change.map((d, v) => sofar[v] + d), change.reduce((a, b) => a + b) * 0];
    },
  };
}

export function viscousPassesOf(method: Method): [ViscousPassName, Pass][] {
  if (!method.model.viscous) return [];
  return [
    ["viscousState", statePass(method)],
    ...method.schemes.map((_, axis): [ViscousPassName, Pass] => [
      `viscousFlux${axis}`,
      fluxPass(method, axis),
    ]),
    ["viscousDifference", differencePass(method)],
  ];
}
