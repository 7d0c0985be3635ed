import type { RiemannFan } from "../equation.ts";

/** A primitive state with the velocity second. */
export type State = readonly number[];

/** The positive root of an increasing function that is negative at zero, to the last bit. */
function positiveRoot(increasing: (x: number) => number): number {
  let low = 0, high = 1;
  while (increasing(high) < 0) high *= 2;
  for (let middle = high / 2; low < middle && middle < high; middle = (low + high) / 2) {
    if (increasing(middle) < 0) low = middle;
    else high = middle;
  }
  return high;
}

const mirrored = (state: State): State => state.with(1, -state[1]);

/**
 * A Riemann solution of a left-facing and a right-facing wave, which are mirror images in kind.
 * Between them the velocity and one quantity, `star`, are shared; in a vacuum that is zero.
 *
 * @param drop The velocity lost across the left-facing wave that takes a state to `star`.
 * @param leftWave The solution on a ray, for that wave.
 */
export function twoWaveFan(
  left: State,
  right: State,
  drop: (state: State, star: number) => number,
  leftWave: (state: State, star: number, ray: number) => State,
): RiemannFan {
  const mismatch = (star: number) => drop(left, star) + drop(right, star) + right[1] - left[1];
  const star = mismatch(0) >= 0 ? 0 : positiveRoot(mismatch);
  const middle = (left[1] - drop(left, star) + right[1] + drop(right, star)) / 2;
  return (ray) =>
    ray < middle ? leftWave(left, star, ray) : mirrored(leftWave(mirrored(right), star, -ray));
}
