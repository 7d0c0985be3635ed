// Burgers' equation from steps on a sine wave. The Hopf-Lax formula, as in shared/hopf_lax.ts; but
// here the minima can be bracketed without a search, which an ensemble cannot afford.
import { staircaseIntegral } from "../shared/hopf_lax.ts";
import { wrap } from "../shared/periodic.ts";

/** With period 1. `levels[j]` holds up to `edges[j]`, and the first again after the last edge. */
export interface StepsOnSine {
  readonly edges: number[];
  readonly levels: number[];
  readonly height: number;
  readonly waves: number;
  readonly phase: number;
}

/** So early, (x - y)/t is mostly round-off, and one step along the characteristic is better. */
const EARLIEST = 1e-6;

export function stepsOnSine({ edges, levels, height, waves, phase }: StepsOnSine): {
  initial(x: number): number;
  exact(x: number, t: number): number;
} {
  const k = 2 * Math.PI * waves, stairs = [...levels, levels[0]];
  const mean = staircaseIntegral(edges, stairs, 1);
  const level = (x: number) => stairs[edges.filter((edge) => edge < wrap(x, 0, 1)).length];
  const wave = (x: number) => height * Math.sin(k * x + phase);
  const initial = (x: number) => level(x) + wave(x);
  const integral = (x: number) =>
    staircaseIntegral(edges, stairs, wrap(x, 0, 1)) + mean * Math.floor(x) -
    height / k * Math.cos(k * x + phase);

  /** The points of [from, from + 1) between which y + t u(y) is continuous and monotonic. */
  const breaks = (from: number, t: number) => {
    const turn = Math.acos(-1 / (t * height * k));
    const turns = Array.from(
      { length: Number.isNaN(turn) ? 0 : 2 * waves },
      (_, j) => ((j % 2 ? turn : -turn) - phase) / k + (j >> 1) / waves,
    );
    return [...edges, ...turns].map((y) => wrap(y, from, from + 1)).sort((a, b) => a - b);
  };

  function exact(x: number, t: number): number {
    if (t < EARLIEST) return initial(x - initial(x) * t);
    // Of two feet a period apart, the one nearer to that of the mean has the lesser action.
    const from = x - mean * t - 0.5, points = [from, ...breaks(from, t), from + 1];
    let foot = NaN, least = Infinity;
    for (let j = 0; j + 1 < points.length; j++) {
      let low = points[j], high = points[j + 1];
      const speed = level((low + high) / 2), miss = (y: number) => y + t * (speed + wave(y)) - x;
      // Without a root at which the action turns upwards, the end is tried: it may centre a fan.
      if (miss(low) < 0 && miss(high) >= 0) {
        for (let halving = 0; halving < 56; halving++) {
          if (miss((low + high) / 2) < 0) low = (low + high) / 2;
          else high = (low + high) / 2;
        }
      }
      const action = integral(high) + (x - high) ** 2 / (2 * t);
      if (action < least) [foot, least] = [high, action];
    }
    return (x - foot) / t;
  }
  return { initial, exact };
}
