// Whether a plugin leaves its input alone and forgets its earlier calls. Only results are
// compared, so scratch arrays are allowed.
import type { Line, Model } from "../../equations/equation.ts";
import type { RightHandSide, Stepper } from "../../integrators/integrator.ts";
import type { Batch, Scheme } from "../../schemes/scheme.ts";
import { createLine, primitiveOf } from "../solver/lines.ts";
import { apply, same, samples, type Stencil, strayIndices } from "./stencils.ts";

export function strayFault(batch: Batch, stencils: readonly Stencil[], left: number) {
  const [stray] = stencils.flatMap((stencil) => strayIndices(batch, stencil));
  if (stray === undefined) return undefined;
  return `it reads f[i ${stray < left ? "-" : "+"} ${Math.abs(stray - left)}]; widen the stencil`;
}

export function writingFault(batch: Batch, stencils: readonly Stencil[]): string | undefined {
  const input = Float64Array.from(stencils.flat());
  batch(input, stencils.length, new Float64Array(stencils.length));
  if (same(input, stencils.flat())) return undefined;
  return "it writes to its input; keep what it computes in variables of its own";
}

export function stateFault(create: () => Batch, stencils: readonly Stencil[]): string | undefined {
  const batch = create(), first = apply(batch, stencils);
  const backwards = apply(batch, stencils.toReversed()).reverse();
  const singly = stencils.map((stencil) => apply(batch, [stencil])[0]);
  if ([backwards, singly, apply(create(), stencils)].every((again) => same(first, again))) return;
  return "it keeps state: a stencil's value depends on what else was reconstructed. " +
    "Compute it from f alone";
}

/** The first fault that a short trial shows. */
export function kernelFault(
  create: () => Batch,
  { left }: Scheme["stencil"],
  smooth: Stencil,
): string | undefined {
  const batch = create();
  // A kernel may refuse data that its own cases never give it.
  const accepted = (stencil: Stencil) => {
    try {
      return apply(batch, [stencil]).length > 0;
    } catch {
      return false;
    }
  };
  const rough = samples(smooth.length).filter((_, s) => s % 4 === 0).filter(accepted);
  const stencils = [smooth, ...rough], fault = writingFault(batch, stencils);
  if (fault) return fault;
  const state = stateFault(create, stencils);
  // Reading the next stencil looks like keeping state.
  return state && (strayFault(batch, stencils, left) ?? state);
}

export function stepperFault(create: () => Stepper): string | undefined {
  const rhs: RightHandSide = (u, t, out) => out[0] = Math.cos(t) - u[0] * u[0];
  const solve = (step: Stepper) => {
    const u = Float64Array.of(0.5);
    for (let k = 0; k < 8; k++) step(u, k / 8, 1 / 8, rhs);
    return u;
  };
  if (same(solve(create()), solve((...given) => create()(...given)))) return undefined;
  return "it keeps state: a step depends on earlier ones, so a run could not resume from a " +
    "checkpoint. Compute it from u, t and dt alone";
}

/** The most points that a model is tried on: fewer than the solver gives it. */
const POINTS = 16;

export function modelFault(model: Model, states: Line, dimensions: number): string | undefined {
  const m = states.length, count = Math.min(POINTS, states[0].length);
  const conserved = states.map((values) =>
    Float64Array.from({ length: count }, (_, k) => values[Math.floor(k * values.length / count)])
  );
  const copy = (line: Line) => line.map((values) => values.slice());
  const equal = (a: Line, b: Line) => a.every((values, v) => same(values, b[v]));
  const primitive = primitiveOf(model, copy(conserved), count, createLine(m, count));
  const calls: [string, Line, (input: Line, out: Line) => void][] = [
    ["toPrimitive", conserved, (input, out) => model.toPrimitive?.(input, count, out)],
    ["toConserved", primitive, (input, out) => model.toConserved?.(input, count, out)],
  ];
  for (let axis = 0; axis < dimensions; axis++) {
    calls.push(
      ["flux", conserved, (input, out) => model.flux(input, count, axis, out)],
      ["waveSpeed", conserved, (input, out) => model.waveSpeed(input, count, axis, out[0])],
    );
    if (model.eigenvalues) {
      calls.push(["eigenvalues", conserved, (input, out) => {
        for (let i = 0; i < count; i++) {
          const state = input.map((values) => values[i]), speeds = model.eigenvalues!(state, axis);
          state.forEach((value, v) => (input[v][i] = value, out[v][i] = speeds[v]));
        }
      }]);
    }
    // The solver has no use for the eigenvectors of a scalar law.
    if (m === 1) continue;
    calls.push([
      "eigenvectors",
      conserved,
      (input, [left, right]) => model.eigenvectors?.(input, count - 1, axis, left, right),
    ]);
  }
  for (const [name, given, call] of calls) {
    const result = (input: Line) => {
      const out = createLine(m, name === "eigenvectors" ? count * m * m : count);
      call(input, out);
      return out;
    };
    const input = copy(given), first = result(input);
    if (!equal(input, given)) return `its ${name} writes to its input; write only to the output`;
    result(given.map((values) => values.toReversed()));
    if (!equal(first, result(input))) {
      return `its ${name} keeps state: the same points give another result the second time`;
    }
  }
}
