import type { Equation, Line, Model } from "../../equations/equation.ts";
import type { Case } from "../cases/case.ts";
import { scientific } from "../io/numbers.ts";
import { productFault } from "../registry/shapes.ts";
import { argumentsAt } from "../solver/grid.ts";
import { conservedOf, createLine, positiveVariables, primitiveOf } from "../solver/lines.ts";
import { modelFault } from "../guards/purity.ts";
import { scatter } from "../guards/stencils.ts";
import { eigenvalueGap, isConvex } from "./eigenvalue_checks.ts";
import { check, faultless, type Finding, note, worst } from "./finding.ts";
import {
  lineOf,
  Pointwise,
  scalesOf,
  sizeOf,
  spectralRadius,
  times,
  transposed,
  type Vector,
} from "./pointwise.ts";
import { antidiffusion, diffusionExcess } from "./viscous_checks.ts";

const SAMPLES = 24;

/** Primitive states: blends of those in the equation's own cases, or else numbers of size 1. */
export function sampleStates(model: Model, cases: readonly Case[]): Vector[] {
  const positive = positiveVariables(model),
    m = model.variables.length,
    share = (k: number) => (1 + scatter(k)) / 2;
  const generic = (s: number) =>
    model.variables.map((_, v) =>
      positive.includes(v) ? 2 ** scatter(s * m + v) : scatter(s * m + v)
    );
  const fromCase = ({ initial, domain }: Case, s: number) => {
    const [a, b] = [0, 1].map((end) => {
      const place = domain.map(([low, high], axis) =>
        low + (high - low) * share((axis < 2 ? 4 * s + axis : -1 - 4 * s) + 2 * end)
      );
      return initial(...argumentsAt(place));
    });
    const blend = a.map((value, v) => value + (b[v] - value) * share(s));
    // In a system, a velocity that starts at zero must be tried too; the waves give it a size.
    const conserved = conservedOf(model, lineOf(blend), 1, createLine(m, 1));
    const speed = new Pointwise(model, 0, []).speed(conserved.map(([value]) => value));
    const size = speed > 0 && speed < Infinity ? speed : 1;
    return blend.map((value, v) => value || (v > 0 ? 0.3 * size * scatter(s + v) : 0));
  };
  return Array.from(
    { length: SAMPLES },
    (_, s) => cases.length > 0 ? fromCase(cases[s % cases.length], s) : generic(s),
  );
}

/** The largest difference between two lines, in units of each variable's size. */
const gapBetween = (a: Line, b: Line) =>
  worst(
    a.map((values, v) =>
      worst(values.map((value, s) => Math.abs(b[v][s] - value))) / (sizeOf([[...values]]) || 1)
    ),
  );

function checkModel(model: Model, dimensions: number, cases: readonly Case[]): Finding[] {
  const m = model.variables.length, primitives = sampleStates(model, cases);
  const conserved = () =>
    conservedOf(model, lineOf(...primitives), SAMPLES, createLine(m, SAMPLES));
  const states = () => transposed(conserved().map((column) => [...column]));
  const within = (
    name: string,
    tolerance: number,
    what: string,
    gap: (at: Pointwise, state: Vector, next: Vector) => number,
  ) =>
    check(`${dimensions}D: ${name}`, () => {
      const all = states(), scales = scalesOf(all);
      for (let axis = 0; axis < dimensions; axis++) {
        const gaps = all.map((state, s) =>
          gap(new Pointwise(model, axis, scales), state, all[(s + 1) % SAMPLES])
        );
        const bad = gaps.findIndex((value) => !(value <= tolerance));
        if (bad < 0) continue;
        const state = primitives[bad].map((value) => value.toPrecision(3)).join(", ");
        return [
          false,
          `${what} by ${scientific(gaps[bad], 1)} along ${"xyz"[axis]} at (${
            model.variables.join(", ")
          }) = (${state})`,
        ];
      }
      return [true, ""];
    });

  const findings = [
    faultless(
      `${dimensions}D: keeps no state, and leaves its input alone`,
      () => modelFault(model, conserved(), dimensions),
    ),
    check(`${dimensions}D: conversions invert each other`, () => {
      const back = primitiveOf(model, conserved(), SAMPLES, createLine(m, SAMPLES));
      const again = conservedOf(model, back, SAMPLES, createLine(m, SAMPLES));
      // Cancellation may cost a small pressure many digits, but not the energy that it gives.
      const primitiveGap = gapBetween(lineOf(...primitives), back);
      const conservedGap = gapBetween(conserved(), again);
      const sound = primitiveGap <= 1e-4 && conservedGap <= 1e-12;
      const gap = scientific(Math.max(primitiveGap, conservedGap), 1);
      return [sound, sound ? "" : `a state comes back off by ${gap}`];
    }),
    within(
      "the wave speed bounds the eigenvalues",
      1e-6,
      "an eigenvalue exceeds it",
      (at, state) => {
        const excess = spectralRadius(at.jacobian(state)) - at.speed(state);
        // Where waves stand still, the differences' error is judged by the speeds elsewhere.
        const fastest = worst(states().map((other) => at.speed(other)));
        return excess <= 0 ? 0 : excess / Math.max(at.speed(state), 1e-3 * fastest);
      },
    ),
  ];
  if (model.eigenvalues) {
    findings.push(
      within("the eigenvalues are the flux Jacobian's", 1e-5, "they are off", (at, state) => {
        const fastest = worst(states().map((other) => at.speed(other)));
        return eigenvalueGap(model, at, state, Math.max(at.speed(state), 1e-3 * fastest) || 1);
      }),
    );
  }
  if (model.eigenvalues && m === 1) {
    findings.push(
      note(
        `${dimensions}D: convexity`,
        () =>
          Array.from({ length: dimensions }).every((_, axis) => isConvex(model, states(), axis))
            ? "the flux is convex or concave"
            : "the flux is not convex, so its eigenvalues do not bound the speeds between states: " +
              "give waveSpeed alone",
      ),
    );
  }
  if (model.wallSigns) {
    findings.push(within("a wall mirrors the flux", 1e-12, "it is off", (at, state) => {
      const signs = model.wallSigns!(at.axis),
        flux = at.flux(state),
        mirrored = at.flux(state.map((value, v) => signs[v] * value));
      const sizes = scalesOf(states().map((other) => at.flux(other)));
      return worst(flux.map((value, v) => Math.abs(mirrored[v] + signs[v] * value) / sizes[v]));
    }));
  }
  if (model.viscous) {
    findings.push(
      within(
        "the diffusivity bounds the viscous flux",
        1e-5,
        "it is too small",
        (at, state) => diffusionExcess(model, dimensions, at, state),
      ),
      within(
        "the viscous flux diffuses",
        1e-5,
        "its sign is wrong",
        (at, state) => antidiffusion(model, dimensions, at, state),
      ),
    );
  }
  if (!model.eigenvectors) return findings;
  return [
    ...findings,
    within(
      "the eigenvectors invert each other",
      1e-9,
      "L R differs from the identity",
      (at, state, next) => {
        const [left, right] = at.vectors(state, next);
        const product = at.balanced(times(left, right), right);
        return sizeOf(product.map((row, k) => row.with(k, row[k] - 1)));
      },
    ),
    within(
      "the eigenvectors diagonalise the flux Jacobian",
      1e-5,
      "L A R is off the diagonal",
      (at, state) => {
        const [left, right] = at.vectors(state, state),
          diagonal = at.balanced(times(left, times(at.jacobian(state), right)), right);
        return sizeOf(diagonal.map((row, k) => row.with(k, 0))) / (sizeOf(diagonal) || 1);
      },
    ),
  ];
}

/** `cases` show which states are sensible; built-in equations need no such help. */
export function checkEquation(
  equation: Equation,
  values: Readonly<Record<string, number>>,
  cases: readonly Case[],
): Finding[] {
  return equation.dimensions.flatMap((dimensions) => {
    const findings: Finding[] = [],
      own = cases.filter(({ domain }) => domain.length === dimensions);
    const shape = check(`${dimensions}D: has the shape of a model`, () => {
      const model = equation.create(values, { dimensions }),
        fault = productFault("equation", model);
      if (!fault) findings.push(...checkModel(model, dimensions, own));
      return [!fault, fault ?? ""];
    });
    return [shape, ...findings];
  });
}
