// The flux limiter of Hu, Adams and Shu (2013). A forward Euler step is a convex combination of
// half-updates U ∓ 2λH, one for each face of a cell. Where the high-order flux H would make one of
// them inadmissible, H moves towards the first-order Rusanov flux just far enough.
import type { State } from "../../../equations/equation.ts";
import type { WholePointModel } from "../../../equations/forms.ts";
import { positiveVariables } from "../lines.ts";

/**
 * A half-update may fall to this share of its first-order value. The original's fixed floor of
 * 1e-13 depends on the units, and lies below the round-off of a large energy. The later
 * shares are for a step that failed; at 1, every face takes the first-order flux.
 */
export const FLOORS: readonly number[] = [1e-6, 0.5, 0.9, 1, 1];

/**
 * Up to this CFL number the first-order flux keeps every half-update admissible. That takes
 * 2 dt Σ max(speed/dx) ≤ 1, with a maximum for each axis, and they may lie in different cells.
 */
export const guaranteedCfl = (dimensions: number): number => 0.5 / dimensions;

/** How much of the high-order flux keeps a concave quantity above its floor. */
function share(low: number, high: number, floor: number): number {
  if (floor === 1) return 0;
  if (high > 0 && high >= floor * low) return 1;
  return low > 0 && high < low ? (1 - floor) * low / (low - high) : 0;
}

/** The limited flux for the ratio 2λ, and whether it is another than `high`. */
export function limitFlux(
  model: WholePointModel,
  axis: number,
  [left, right, high]: readonly State[],
  ratio: number,
  floor: number,
): { flux: State; changed: boolean } {
  const speed = Math.max(model.waveSpeed(left, axis), model.waveSpeed(right, axis));
  const before = model.flux(left, axis), after = model.flux(right, axis);
  const firstOrder = before.map((f, v) => 0.5 * (f + after[v] - speed * (right[v] - left[v])));
  const halfUpdates = (flux: State) => [
    model.toPrimitive(left.map((u, v) => u - ratio * flux[v])),
    model.toPrimitive(right.map((u, v) => u + ratio * flux[v])),
  ];
  const low = halfUpdates(firstOrder);
  let flux = high, changed = false;
  // In order: pressure is concave only where the density is already positive.
  for (const v of positiveVariables(model)) {
    const theta = Math.min(...halfUpdates(flux).map((half, k) => share(low[k][v], half[v], floor)));
    flux = flux.map((h, k) => theta === 1 ? h : theta * h + (1 - theta) * firstOrder[k]);
    changed ||= theta !== 1;
  }
  return { flux, changed };
}
