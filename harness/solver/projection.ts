// The loops between grid points and stencils, unrolled for a number of variables and a stencil.
// As plain nested loops they cost more than the reconstruction itself.
import type { Line } from "../../equations/equation.ts";
import { STRIP_CELLS } from "./lines.ts";
import { reachOf, type Stencil, widthOf } from "./problem.ts";
import { named, specialise, unrolled } from "./specialise.ts";

/** With the constant bound, V8 can prove that every index is in range, and checks none. */
const EACH_FACE = `for (let j = 0, end = Math.min(faces | 0, ${STRIP_CELLS + 1}); j < end; j++)`;

export interface Eigenvectors {
  readonly left: Float64Array;
  readonly right: Float64Array;
}

/**
 * Adds terms in pairs from the outside in. Swapping x and y, or mirroring, swaps terms within a
 * pair of the Euler equations, so symmetric data stay symmetric to the last bit.
 */
function symmetricSum(terms: string[]): string {
  if (terms.length <= 2) return `(${terms.join(" + ")})`;
  return `((${terms[0]} + ${terms.at(-1)}) + ${symmetricSum(terms.slice(1, -1))})`;
}

/**
 * Rusanov splitting, f± = (F ± αU)/2, projected on the left eigenvectors. Stencils come out face
 * by face, then field by field: first that of f+, then that of f- mirrored.
 */
export function createSplitter(
  stencil: Stencil,
  points: Line,
  flux: Line,
  speed: Float64Array,
  vectors: Eigenvectors | undefined,
  stencils: Float64Array,
): (faces: number) => void {
  const m = points.length, reach = reachOf(stencil), width = widthOf(stencil);
  const project = (field: number, sign: string) => {
    const split = (v: number) => `(f${v} ${sign} u${v})`;
    return vectors
      ? symmetricSum(unrolled(m, (v) => `l${field * m + v} * ${split(v)}`))
      : `0.5 * ${split(field)}`;
  };
  const store = (slot: number, side: number, sign: string) =>
    slot < 0 || slot >= width
      ? []
      : unrolled(m, (field) =>
        `stencils[at + ${(2 * field + side) * width + slot}] = ${project(field, sign)};`);
  const atPoint = (p: number) =>
    [
      "{",
      ...unrolled(m, (v) => `const u${v} = alpha * U${v}[j + ${p}], f${v} = F${v}[j + ${p}];`),
      ...store(p - (reach - 1) + stencil.left, 0, "+"),
      ...store(reach - p + stencil.left, 1, "-"),
      "}",
    ].join("\n");
  const loadVectors = vectors
    ? unrolled(m * m, (e) => `const l${e} = 0.5 * left[${m * m} * j + ${e}];`)
    : [];
  return specialise(
    { ...named("U", points), ...named("F", flux), speed, left: vectors?.left, stencils },
    `function split(faces) {
      ${EACH_FACE} {
        const at = ${2 * m * width} * j;
        const alpha = Math.max(${unrolled(2 * reach, (p) => `speed[j + ${p}]`).join(", ")});
        ${loadVectors.join("\n")}
        ${unrolled(2 * reach, atPoint).join("\n")}
      }
    }`,
  );
}

/** Adds the two sides of each field and returns to conserved variables. */
export function createCombiner(
  values: Float64Array,
  vectors: Eigenvectors | undefined,
  faceFlux: Line,
): (faces: number) => void {
  const m = faceFlux.length;
  const component = (v: number) =>
    vectors
      ? symmetricSum(unrolled(m, (field) => `right[${m * m} * j + ${field * m + v}] * w${field}`))
      : `w${v}`;
  const field = (k: number) => `const w${k} = values[at + ${2 * k}] + values[at + ${2 * k + 1}];`;
  return specialise(
    { ...named("H", faceFlux), values, right: vectors?.right },
    `function combine(faces) {
      ${EACH_FACE} {
        const at = ${2 * m} * j;
        ${unrolled(m, field).join("\n")}
        ${unrolled(m, (v) => `H${v}[j] = ${component(v)};`).join("\n")}
      }
    }`,
  );
}
