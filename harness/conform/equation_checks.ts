import type { Equation, Model } from "../../equations/equation.ts";
import type { Case } from "../cases/case.ts";
import { scientific } from "../io/numbers.ts";
import { productFault } from "../registry/shapes.ts";
import { conservedOf, createLine, positiveVariables, primitiveOf } from "../solver/lines.ts";
import { check, type Finding, scatter, worst } from "./finding.ts";

const SAMPLES = 24;

type Vector = number[];
type Matrix = Vector[];

const dot = (a: Vector, b: Vector) => a.reduce((sum, value, k) => sum + value * b[k], 0);
const transposed = (a: Matrix) => a[0].map((_, k) => a.map((row) => row[k]));
const times = (a: Matrix, b: Matrix) =>
  a.map((row) => transposed(b).map((column) => dot(row, column)));
const sizeOf = (a: Matrix) => worst(a.flat().map(Math.abs));
const lineOf = (...states: Vector[]) =>
  transposed(states).map((values) => Float64Array.from(values));

/** Gelfand's formula, by repeated squaring. */
function spectralRadius(matrix: Matrix): number {
  let logarithm = 0;
  for (let k = 0; k < 40; k++) {
    const size = sizeOf(matrix);
    if (size === 0) return 0;
    logarithm += Math.log(size) / 2 ** k;
    const unit = matrix.map((row) => row.map((value) => value / size));
    matrix = times(unit, unit);
  }
  return Math.exp(logarithm);
}

/** A model's methods at single states. */
class Pointwise {
  constructor(private readonly model: Model, readonly axis: number) {}

  flux(state: Vector): Vector {
    const out = lineOf(state.map(() => NaN));
    this.model.flux(lineOf(state), 1, this.axis, out);
    return out.map(([value]) => value);
  }

  speed(state: Vector): number {
    const out = Float64Array.of(NaN);
    this.model.waveSpeed(lineOf(state), 1, this.axis, out);
    return out[0];
  }

  /** By central differences. */
  jacobian(state: Vector): Matrix {
    return transposed(state.map((value, k) => {
      const h = 1e-6 * (Math.abs(value) + 0.01 * worst(state.map(Math.abs)) || 1);
      const above = this.flux(state.with(k, value + h)),
        below = this.flux(state.with(k, value - h));
      return above.map((flux, row) => (flux - below[row]) / (2 * h));
    }));
  }

  /**
   * L with the left vectors as rows, R with the right ones as columns. The second face's, so that
   * indexing is tried.
   */
  vectors(before: Vector, after: Vector): [Matrix, Matrix] {
    const m = before.length, [left, right] = createLine(2, 2 * m * m);
    this.model.eigenvectors!(lineOf(after, before, after), 2, this.axis, left, right);
    const rows = (flat: Float64Array) =>
      before.map((_, k) => [...flat.subarray((m + k) * m, (m + k + 1) * m)]);
    return [rows(left), transposed(rows(right))];
  }
}

/** Primitive states: blends of those in the equation's own cases, or else numbers of size 1. */
function sampleStates(model: Model, cases: readonly Case[]): Vector[] {
  const positive = positiveVariables(model),
    m = model.variables.length,
    share = (k: number) => (1 + scatter(k)) / 2;
  const generic = (s: number) =>
    model.variables.map((_, v) =>
      positive.includes(v) ? 2 ** scatter(s * m + v) : scatter(s * m + v)
    );
  const fromCase = ({ initial, domain }: Case, s: number) => {
    const [a, b] = [0, 1].map((end) => {
      const [x, y = 0] = domain.map(([low, high], axis) =>
        low + (high - low) * share(4 * s + 2 * end + axis)
      );
      return initial(x, y);
    });
    // In a system, a velocity that starts at zero must be tried too.
    return a.map((value, v) =>
      value + (b[v] - value) * share(s) || (v > 0 ? 0.3 * scatter(s + v) : 0)
    );
  };
  return Array.from(
    { length: SAMPLES },
    (_, s) => cases.length > 0 ? fromCase(cases[s % cases.length], s) : generic(s),
  );
}

function checkModel(model: Model, dimensions: number, cases: readonly Case[]): Finding[] {
  const m = model.variables.length, primitives = sampleStates(model, cases);
  const conserved = () =>
    conservedOf(model, lineOf(...primitives), SAMPLES, createLine(m, SAMPLES));
  const within = (
    name: string,
    tolerance: number,
    what: string,
    gap: (at: Pointwise, state: Vector, next: Vector) => number,
  ) =>
    check(`${dimensions}D: ${name}`, () => {
      const states = transposed(conserved().map((column) => [...column]));
      for (let axis = 0; axis < dimensions; axis++) {
        const gaps = states.map((state, s) =>
          gap(new Pointwise(model, axis), state, states[(s + 1) % SAMPLES])
        );
        const bad = gaps.findIndex((value) => !(value <= tolerance));
        if (bad < 0) continue;
        const state = primitives[bad].map((value) => value.toPrecision(3)).join(", ");
        return [
          false,
          `${what} by ${scientific(gaps[bad], 1)} along ${"xy"[axis]} at (${
            model.variables.join(", ")
          }) = (${state})`,
        ];
      }
      return [true, ""];
    });

  const findings = [
    check(`${dimensions}D: conversions invert each other`, () => {
      const back = primitiveOf(model, conserved(), SAMPLES, createLine(m, SAMPLES));
      const gap = worst(
        primitives.flatMap((state, s) =>
          state.map((value, v) => Math.abs(back[v][s] - value) / (sizeOf([state]) || 1))
        ),
      );
      return [gap <= 1e-12, gap <= 1e-12 ? "" : `a state comes back off by ${scientific(gap, 1)}`];
    }),
    within(
      "the wave speed bounds the eigenvalues",
      1e-6,
      "an eigenvalue exceeds it",
      (at, state) =>
        (spectralRadius(at.jacobian(state)) - at.speed(state)) / Math.max(at.speed(state), 1e-3),
    ),
  ];
  if (model.wallSigns) {
    findings.push(within("a wall mirrors the flux", 1e-12, "it is off", (at, state) => {
      const signs = model.wallSigns!(at.axis),
        flux = at.flux(state),
        mirrored = at.flux(state.map((value, v) => signs[v] * value));
      return worst(flux.map((value, v) => Math.abs(mirrored[v] + signs[v] * value))) /
        (sizeOf([flux]) || 1);
    }));
  }
  if (!model.eigenvectors) return findings;
  return [
    ...findings,
    within(
      "the eigenvectors invert each other",
      1e-9,
      "L R differs from the identity",
      (at, state, next) =>
        sizeOf(times(...at.vectors(state, next)).map((row, k) => row.with(k, row[k] - 1))),
    ),
    within(
      "the eigenvectors diagonalise the flux Jacobian",
      1e-5,
      "L A R is off the diagonal",
      (at, state) => {
        const [left, right] = at.vectors(state, state),
          diagonal = times(left, times(at.jacobian(state), right));
        return sizeOf(diagonal.map((row, k) => row.with(k, 0))) / (sizeOf(diagonal) || 1);
      },
    ),
  ];
}

/** `cases` show which states are sensible; built-in equations need no such help. */
export function checkEquation(equation: Equation, cases: readonly Case[]): Finding[] {
  return equation.dimensions.flatMap((dimensions) => {
    const findings: Finding[] = [],
      own = cases.filter(({ domain }) => domain.length === dimensions);
    const shape = check(`${dimensions}D: has the shape of a model`, () => {
      const model = equation.create(equation.parameters ?? {}, { dimensions }),
        fault = productFault("equation", model);
      if (!fault) findings.push(...checkModel(model, dimensions, own));
      return [!fault, fault ?? ""];
    });
    return [shape, ...findings];
  });
}
