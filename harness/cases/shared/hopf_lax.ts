const SAMPLES = 400;

export interface BurgersData {
  value(x: number): number;
  /** Any antiderivative of `value`. */
  integral(x: number): number;
  /** The least and greatest `value`. */
  readonly range: readonly [number, number];
}

/**
 * The entropy solution of Burgers' equation: u = (x - y)/t, where y minimises
 * ∫u₀ + (x - y)²/2t. Each local minimum is found from the sign change of the derivative.
 */
export function hopfLax({ value, integral, range }: BurgersData, x: number, t: number): number {
  const slope = (y: number) => value(y) - (x - y) / t;
  const start = x - (range[1] + 1) * t, step = (range[1] - range[0] + 2) * t / SAMPLES;
  let foot = NaN, least = Infinity;
  for (let k = 0; k < SAMPLES; k++) {
    let low = start + k * step, high = start + (k + 1) * step;
    if (!(slope(low) < 0 && slope(high) >= 0)) continue;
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
