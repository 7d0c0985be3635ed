import { extent } from "../measures/errors.ts";
import type { Curve } from "../measures/reference_table.ts";

/** A step between neighbours above this share of the range is looked at more closely. */
const STEEP = 0.02;
const HALVINGS = 5;

/**
 * A curve through an exact solution that is known at the points `x`, with more points only where it
 * is steep. An ensemble saves thousands of curves, and draws a few.
 */
export function refinedCurve(
  x: readonly number[],
  values: ArrayLike<number>,
  exact: (x: number) => number,
): Curve {
  const [low, high] = extent(values), points = [[x[0], values[0]]];
  const reach = (to: number, value: number, halvings: number) => {
    const [from, start] = points.at(-1)!;
    if (halvings === 0 || !(Math.abs(value - start) > STEEP * (high - low))) {
      return void points.push([to, value]);
    }
    const middle = (from + to) / 2, between = exact(middle);
    const isStraight = !(Math.abs(between - (start + value) / 2) > STEEP / 10 * (high - low));
    if (!isStraight) reach(middle, between, halvings - 1);
    reach(to, value, isStraight ? 0 : halvings - 1);
  };
  for (let i = 1; i < x.length; i++) reach(x[i], values[i], HALVINGS);
  return { x: points.map(([x]) => x), values: points.map(([, value]) => value) };
}
