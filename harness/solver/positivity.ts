// The flux limiter of Hu, Adams and Shu (2013). A forward Euler step is a convex combination of
// half-updates U ∓ 2λH, one for each face of a cell. Where the high-order flux H would make one of
// them inadmissible, H moves towards the first-order Rusanov flux just far enough.
import type { Line, Model } from "../../equations/equation.ts";
import type { FaceFluxes } from "./face_fluxes.ts";
import { createLine, positiveVariables, primitiveOf, STRIP_CELLS } from "./lines.ts";

/**
 * A half-update may fall to this share of its first-order value. The original's fixed floor of
 * 1e-13 depends on the units, and lies below the round-off of a large energy. The later
 * shares are for a step that failed; at 1, every face takes the first-order flux.
 */
export const FLOORS: readonly number[] = [1e-6, 0.5, 0.9, 1, 1];

/** Up to this CFL number the first-order flux keeps every half-update admissible. */
export const GUARANTEED_CFL = 0.5;

export class PositivityLimiter {
  readonly #variables: number[];
  readonly #firstOrder: Line;
  /** Half-updates with each flux: entry 2j for the cell before face j, 2j + 1 for the one after. */
  readonly #high: Line;
  readonly #low: Line;
  readonly #scratch: readonly Line[];
  readonly #touched = new Uint8Array(STRIP_CELLS + 1);

  constructor(
    private readonly model: Model,
    private readonly fluxes: FaceFluxes,
    private readonly reach: number,
  ) {
    const line = (length: number) => createLine(model.variables.length, length),
      halves = 2 * STRIP_CELLS + 2;
    this.#variables = positiveVariables(model);
    this.#firstOrder = line(STRIP_CELLS + 1);
    this.#high = line(halves);
    this.#low = line(halves);
    this.#scratch = [line(halves), line(halves)];
  }

  /** Limits `faceFlux` for the ratio 2λ. Returns how many faces from `firstCounted` on changed. */
  limit(faces: number, ratio: number, floor: number, firstCounted: number): number {
    const { model, fluxes: { faceFlux } } = this,
      touched = this.#touched.fill(0),
      firstOrder = this.#firstOrder;
    this.#computeFirstOrder(faces);
    const low = primitiveOf(
      model,
      this.#halfUpdates(firstOrder, faces, ratio, this.#low),
      2 * faces,
      this.#scratch[0],
    );
    // In order: pressure is concave only where the density is already positive.
    for (const v of this.#variables) {
      const high = primitiveOf(
        model,
        this.#halfUpdates(faceFlux, faces, ratio, this.#high),
        2 * faces,
        this.#scratch[1],
      );
      for (let j = 0; j < faces; j++) {
        const theta = Math.min(
          share(low[v][2 * j], high[v][2 * j], floor),
          share(low[v][2 * j + 1], high[v][2 * j + 1], floor),
        );
        if (theta === 1) continue;
        touched[j] = 1;
        for (let k = 0; k < faceFlux.length; k++) {
          faceFlux[k][j] = theta * faceFlux[k][j] + (1 - theta) * firstOrder[k][j];
        }
      }
    }
    let count = 0;
    for (let j = firstCounted; j < faces; j++) count += touched[j];
    return count;
  }

  #computeFirstOrder(faces: number): void {
    const { points, flux, speed } = this.fluxes;
    for (let k = 0; k < points.length; k++) {
      const u = points[k], f = flux[k], out = this.#firstOrder[k];
      for (let j = 0, i = this.reach - 1; j < faces; j++, i++) {
        out[j] = 0.5 * (f[i] + f[i + 1] - Math.max(speed[i], speed[i + 1]) * (u[i + 1] - u[i]));
      }
    }
  }

  #halfUpdates(faceFlux: Line, faces: number, ratio: number, halves: Line): Line {
    const { points } = this.fluxes;
    for (let k = 0; k < points.length; k++) {
      const u = points[k], h = faceFlux[k], out = halves[k];
      for (let j = 0, i = this.reach - 1; j < faces; j++, i++) {
        out[2 * j] = u[i] - ratio * h[j];
        out[2 * j + 1] = u[i + 1] + ratio * h[j];
      }
    }
    return halves;
  }
}

/** How much of the high-order flux keeps a concave quantity above its floor. */
function share(low: number, high: number, floor: number): number {
  if (floor === 1) return 0;
  if (high > 0 && high >= floor * low) return 1;
  return low > 0 && high < low ? (1 - floor) * low / (low - high) : 0;
}
