const SAMPLES = 400;
const EARLIEST = 1e-6;

export interface BurgersData {
  value(x: number): number;
  /** Any antiderivative of `value`. */
  integral(x: number): number;
  /** The least and greatest `value`. */
  readonly range: readonly [number, number];
  /** Where `value` jumps; for periodic data, within one period. */
  readonly jumps?: readonly number[];
  readonly period?: number;
}

/** Ascending points that enclose the foot of the characteristic, with at most one in between two. */
function searchPoints({ integral, range, jumps = [], period }: BurgersData, x: number, t: number) {
  let start = x - (range[1] + 1) * t, length = (range[1] - range[0] + 2) * t;
  if (period && length > 2 * period) {
    // Periodic data tend to their mean, and the foot stays within a period of the mean's.
    start = x - (integral(period) - integral(0)) / period * t - period;
    length = 2 * period;
  }
  const step = length / SAMPLES;
  const images = (jump: number) =>
    period ? [0, 1].map((k) => jump + period * (Math.ceil((start - jump) / period) + k)) : [jump];
  // A jump downwards would hide a minimum just before or after it.
  const sides = jumps.flatMap(images).filter((jump) => start < jump && jump < start + length)
    .flatMap((jump) => [-1e-12, 1e-12].map((share) => jump + share * (1 + Math.abs(jump))));
  const points: number[] = [];
  for (let k = 0; k <= SAMPLES; k++) points.push(start + k * step);
  for (const side of sides) points.splice(points.findLastIndex((y) => y <= side) + 1, 0, side);
  return points;
}

/**
 * The entropy solution of Burgers' equation: u = (x - y)/t, where y minimises
 * ∫u₀ + (x - y)²/2t. Each local minimum is found from the sign change of the derivative.
 */
export function hopfLax(data: BurgersData, x: number, t: number): number {
  const { value, integral } = data;
  // So early, (x - y)/t is mostly round-off, and one step along the characteristic is better.
  if (t < EARLIEST) return value(x - value(x) * t);
  const slope = (y: number) => value(y) - (x - y) / t;
  const points = searchPoints(data, x, t);
  let foot = NaN, least = Infinity;
  for (let k = 1, after = slope(points[0]); k < points.length; k++) {
    let low = points[k - 1], high = points[k];
    const before = after;
    after = slope(high);
    if (!(before < 0 && after >= 0)) continue;
    for (let halving = 0; halving < 60; halving++) {
      const middle = (low + high) / 2;
      if (slope(middle) < 0) low = middle;
      else high = middle;
    }
    const action = integral(high) + (x - high) ** 2 / (2 * t);
    if (action < least) [foot, least] = [high, action];
  }
  return (x - foot) / t;
}

/** An antiderivative of the staircase with `levels` that changes level at `edges`. */
export function staircaseIntegral(edges: number[], levels: number[], x: number): number {
  const bend = (edge: number, k: number) => (levels[k + 1] - levels[k]) * Math.max(0, x - edge);
  return edges.reduce((sum, edge, k) => sum + bend(edge, k), levels[0] * x);
}
