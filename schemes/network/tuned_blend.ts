// The formulas of neno6-tuned. They are continuous, so that training can follow their gradient.
// a … e stand for the five differences of a stencil, upwind first.
import type { Kernel } from "../scheme.ts";
import { OPTIMISED_WEIGHTS, rise } from "../shared/six_point.ts";
import { OPTIMISED_TABLE } from "./network_scheme.ts";

export const TUNED_FEATURES = 9;

/** What the differences add up to. It brings a typical feature near 1. */
const GAIN = 4;

/** The linear scheme holds up to this share of third differences, and the network from twice it. */
export const RESOLVED = 0.1;

/** A candidate fades out from this many times the variation of the quietest to twice as many. */
const ROUGH = 8;

/** Added to the divisor of a ratio, so that round-off beside a jump is not taken for a shape. */
const FLOOR = 0.02;

/** The weight of f[i] itself, which takes over when the network lowers all the others. */
const UPWIND = 0.1;

/** How far the face value may run ahead, in upwind differences. */
const ALPHA = 2;

const [W0, W1, W2, W3] = OPTIMISED_WEIGHTS;
const { abs } = Math;

// One instruction each in native code, unlike Math.min and Math.max.
const lesser = (x: number, y: number) => x < y ? x : y;
const greater = (x: number, y: number) => x > y ? x : y;

/** Like exp(-z), but cheaper, and zero from z = 4 on. */
function factorOf(z: number): number {
  const base = greater(1 - 0.25 * z, 0), square = base * base;
  return square * square;
}

/** The curvature between two neighbouring ones: the smaller, and none if they differ fourfold. */
function limited(x: number, y: number): number {
  const low = lesser(x, y), high = greater(x, y);
  return greater(lesser(low, 4 * low - high), 0) + lesser(greater(high, 4 * high - low), 0);
}

/** Holds a face value less f[i] to Suresh and Huynh's monotonicity-preserving bounds. */
function bounded(ahead: number, a: number, b: number, c: number, d: number): number {
  const middle = 0.5 * (c - limited(c - b, d - c));
  const farthest = ALPHA * b, curved = 0.5 * b + 4 / 3 * limited(b - a, c - b);
  const low = lesser(greater(lesser(c, middle), lesser(farthest, curved)), 0);
  const high = greater(lesser(greater(c, middle), greater(farthest, curved)), 0);
  return greater(low, lesser(high, ahead));
}

/** They stay the same under f → a f + b. The differences are given scaled, to add up to `GAIN`. */
function featuresOf(a: number, b: number, c: number, d: number, e: number): number[] {
  const perCell = 1 / (abs(b) + abs(c) + FLOOR);
  // The sign of the slope in cell i, but continuous at an extremum.
  const sign = (b + c) * perCell;
  return [
    sign * a,
    sign * b,
    sign * c,
    sign * d,
    sign * e,
    (abs(b) - abs(a)) / (abs(a) + abs(b) + FLOOR),
    (abs(c) - abs(b)) * perCell,
    (abs(d) - abs(c)) / (abs(c) + abs(d) + FLOOR),
    (abs(e) - abs(d)) / (abs(d) + abs(e) + FLOOR),
  ];
}

/**
 * TENO6-opt's candidates, with each linear weight times a factor from one output of `network`.
 * That is not asked about a stencil that is well resolved.
 */
export const tunedBlend =
  (network: (features: number[]) => readonly number[]): Kernel => (f, i) => {
    const a = f[i - 1] - f[i - 2], b = f[i] - f[i - 1], c = f[i + 1] - f[i];
    const d = f[i + 2] - f[i + 1], e = f[i + 3] - f[i + 2];
    const v0 = abs(b) + abs(c), v1 = abs(c) + abs(d), v2 = abs(a) + abs(b), v3 = v1 + abs(e);
    const third = abs(c - b - (b - a)) + abs(d - c - (c - b)) + abs(e - d - (d - c));
    // Keeps the gain finite for data that are all but zero.
    const variation = v2 + v3 + 1e-290;
    if (!(third > RESOLVED * variation)) return f[i] + rise(OPTIMISED_TABLE, 0, f, i);
    const gain = GAIN / variation, say = lesser(third * gain * (1 / (GAIN * RESOLVED)) - 1, 1);
    const z = network(featuresOf(gain * a, gain * b, gain * c, gain * d, gain * e));
    const limit = ROUGH * gain * lesser(lesser(v0, v1), v2) + 1e-6;
    const w0 = W0 * factorOf(say * z[0]) * greater(lesser(limit, 2 * limit - gain * v0), 0);
    const w1 = W1 * factorOf(say * z[1]) * greater(lesser(limit, 2 * limit - gain * v1), 0);
    const w2 = W2 * factorOf(say * z[2]) * greater(lesser(limit, 2 * limit - gain * v2), 0);
    const w3 = W3 * factorOf(say * z[3]) * greater(lesser(limit, 2 * limit - gain * v3), 0);
    const ahead = (w0 * (b + 2 * c) + w1 * (4 * c - d) + w2 * (5 * b - 2 * a) +
      w3 * (4.5 * c - 2 * d + 0.5 * e)) / (6 * (w0 + w1 + w2 + w3 + UPWIND * say * limit));
    return f[i] + bounded(ahead, a, b, c, d);
  };
