// Native loops for the faces of a line and for their gradients. The network's parameters are
// inputs, so nothing is compiled again when they change.
import type { Equation } from "../../../equations/equation.ts";
import { gradientOf } from "../../compiler/graph/gradient.ts";
import type { Formula } from "../../compiler/graph/node.ts";
import { type Loop, type LoopDefinition, PADDING, type Place } from "../../compiler/loop.ts";
import { compileToNative } from "../../compiler/native/compile.ts";
import { findToolchain, NoNativeCode } from "../../compiler/native/toolchain.ts";
import { trace } from "../../compiler/tracer/tracer.ts";
import { copyOf, copyOfModule } from "../../engine/plugin_copies.ts";
import { InputError } from "../../io/input_error.ts";
import { range, reduced, uniform } from "../../solver/method/places.ts";
import type * as Formulas from "./formulas.ts";

export const GHOSTS = 3, MAX_CELLS = 290;

/** Every array has a plane of this length for each of its quantities. */
export const PITCH: number = MAX_CELLS + 2 * GHOSTS + 2 * PADDING;

const planes = (array: number, count: number, shift = 0): Place[] =>
  range(count).map((k) => ({ array, offset: k * PITCH + shift, stride: 1 }));

const formulas = () => copyOfModule<typeof Formulas>("harness/training/neno6_tuned/formulas");

function compiled(definitions: readonly LoopDefinition[]): Loop[] {
  try {
    const toolchain = findToolchain();
    if (toolchain instanceof NoNativeCode) throw toolchain;
    return compileToNative(definitions, toolchain);
  } catch (error) {
    if (!(error instanceof NoNativeCode)) throw error;
    throw new InputError(`Training neno6-tuned needs native code, but ${error.message}.`);
  }
}

/** The arrays of the face loops, in their order. An adjoint is the cost's derivative by a thing. */
export const FACE_ARRAYS = [
  "state",
  "values",
  "stencils",
  "fluxes",
  "valueAdjoints",
  "stencilAdjoints",
  "fluxAdjoints",
  "pointAdjoints",
] as const;

export type FaceLoops = Record<"stencils" | "fluxes" | "valueAdjoints" | "pointAdjoints", Loop>;

/** Each loop fills the array of its name. `m` counts the equation's variables. */
export function faceLoops(equation: Equation, m: number): FaceLoops {
  const at = (name: typeof FACE_ARRAYS[number], count: number, shift = 0) =>
    planes(FACE_ARRAYS.indexOf(name), count, shift);
  const given = [...range(6).flatMap((point) => at("state", m, point)), ...at("values", 2 * m)];
  const face = trace(formulas().faceOnList(copyOf(equation, undefined)), 8 * m);
  const flux = { ...face, outputs: face.outputs.slice(12 * m) };
  const loop = (formula: Formula, outputs: Place[], ...adjoints: Place[][]) => (
    { formula, inputs: [...given, ...adjoints.flat()], outputs, padded: range(FACE_ARRAYS.length) }
  );
  const [stencils, fluxes, valueAdjoints, pointAdjoints] = compiled([
    loop({ ...face, outputs: face.outputs.slice(0, 12 * m) }, at("stencils", 12 * m)),
    loop(flux, at("fluxes", m)),
    loop(
      gradientOf(flux, 8 * m, range(8 * m).slice(6 * m)),
      at("valueAdjoints", 2 * m),
      at("fluxAdjoints", m),
    ),
    loop(
      gradientOf(face, 8 * m, range(6 * m)),
      at("pointAdjoints", 6 * m),
      at("stencilAdjoints", 12 * m),
      at("fluxAdjoints", m),
    ),
  ]);
  return { stencils, fluxes, valueAdjoints, pointAdjoints };
}

export interface SchemeLoops {
  /** Arrays: stencils, parameters, values. A row has one stencil of each face. */
  readonly values: Loop;
  /** Arrays: stencils, parameters, the values' adjoints, the stencils', the gradient to add to. */
  readonly adjoints: Loop;
}

export function schemeLoops(sizes: readonly number[]): SchemeLoops {
  const count = sizes.slice(1).reduce((sum, width, k) => sum + width * (sizes[k] + 1), 0);
  const formula = trace(formulas().schemeOnList(sizes), 6 + count);
  const inputs = [...planes(0, 6), ...uniform(1, 0, count)];
  const [values, adjoints] = compiled([{ formula, inputs, outputs: planes(2, 1), padded: [0, 2] }, {
    formula: gradientOf(formula, 6 + count, range(6 + count)),
    inputs: [...inputs, ...planes(2, 1)],
    outputs: [...planes(3, 6), ...reduced(4, "sum", 0, count)],
    padded: [0, 2, 3],
  }]);
  return { values, adjoints };
}
