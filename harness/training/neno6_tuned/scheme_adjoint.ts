// The adjoint of the scheme. Few stencils need the network's, so those are gathered first.
import { OPTIMISED_TABLE } from "../../../schemes/network/network_scheme.ts";
import { RESOLVED } from "../../../schemes/network/tuned_blend.ts";
import { type Loop, Rows } from "../../compiler/loop.ts";
import { PITCH } from "./loops.ts";

const [A, B, D, E, G] = OPTIMISED_TABLE;
const LINEAR = Float64Array.of(A, B, 1 - (A + B + D + E + G), D, E, G);

/** What one pass back through a run holds fixed, and what it adds to. */
export interface BackwardPass {
  readonly parameters: Float64Array;
  readonly gradient: Float64Array;
  /** A stencil that varies by less than this share of the stage's most counts as resolved. */
  readonly negligible: number;
}

export class SchemeAdjoint {
  readonly #rows = new Rows();
  readonly #variations: Float64Array;
  readonly #places = new Int32Array(PITCH);
  readonly #stencils = new Float64Array(6 * PITCH);
  readonly #ofValues = new Float64Array(PITCH);
  readonly #ofStencils = new Float64Array(6 * PITCH);

  /** `perFace` counts the stencils of a face. */
  constructor(private readonly loop: Loop, private readonly perFace: number) {
    this.#variations = new Float64Array(perFace * PITCH);
  }

  /** Fills `ofStencils` for the faces from `first` to `last`, and adds to the pass's gradient. */
  apply(
    { parameters, gradient, negligible }: BackwardPass,
    [first, last]: readonly number[],
    stencils: Float64Array,
    ofValues: Float64Array,
    ofStencils: Float64Array,
  ): void {
    const least = negligible * this.#findVariations(first, last, stencils);
    let count = 0;
    const flush = () => {
      this.loop(
        this.#rows.size(count).use(0, this.#stencils).use(1, parameters).use(2, this.#ofValues)
          .use(3, this.#ofStencils).use(4, gradient),
      );
      for (let k = 0; k < 6 * PITCH; k += PITCH) {
        for (let s = 0; s < count; s++) ofStencils[this.#places[s] + k] = this.#ofStencils[s + k];
      }
      count = 0;
    };
    for (let row = 0; row < this.perFace; row++) {
      for (let face = first; face <= last; face++) {
        const adjoint = ofValues[row * PITCH + face], at = 6 * row * PITCH + face;
        if (adjoint === 0 || this.#variations[row * PITCH + face] <= least) {
          for (let k = 0; k < 6; k++) ofStencils[at + k * PITCH] = LINEAR[k] * adjoint;
          continue;
        }
        for (let k = 0; k < 6 * PITCH; k += PITCH) this.#stencils[count + k] = stencils[at + k];
        this.#ofValues[count] = adjoint, this.#places[count] = at;
        if (++count === 256) flush();
      }
    }
    flush();
  }

  /** Each stencil's total variation, but 0 if it is resolved. Returns the greatest. */
  #findVariations(first: number, last: number, f: Float64Array): number {
    const { abs } = Math;
    let greatest = 0;
    for (let row = 0; row < this.perFace; row++) {
      for (let face = first, at = 6 * row * PITCH + first; face <= last; face++, at++) {
        const a = f[at + PITCH] - f[at], b = f[at + 2 * PITCH] - f[at + PITCH];
        const c = f[at + 3 * PITCH] - f[at + 2 * PITCH], d = f[at + 4 * PITCH] - f[at + 3 * PITCH];
        const e = f[at + 5 * PITCH] - f[at + 4 * PITCH];
        const variation = abs(a) + abs(b) + abs(c) + abs(d) + abs(e);
        const thirds = abs(a - 2 * b + c) + abs(b - 2 * c + d) + abs(c - 2 * d + e);
        this.#variations[row * PITCH + face] = thirds > RESOLVED * variation ? variation : 0;
        if (variation > greatest) greatest = variation;
      }
    }
    return greatest;
  }
}
