import type { Random } from "../shared/random.ts";

/** A function on [-1, 1], and the places where it is not smooth. */
export interface Profile {
  readonly at: (x: number) => number;
  /** Left out where smoothness is a matter of resolution: TENO6-opt then gives the labels. */
  readonly breaks?: readonly number[];
}

type Family = (random: Random, dx: number) => Profile;

/** The nine families of the paper's appendix, in its order. */
export const FAMILIES: readonly Family[] = [
  function line(random) {
    const slope = random.uniform(-5, 5);
    return { at: (x) => slope * x, breaks: [] };
  },
  function longWave(random) {
    const amplitude = random.uniform(0, 2), k = random.uniform(1, 5);
    return { at: (x) => amplitude * Math.sin(k * x), breaks: [] };
  },
  function exponential(random) {
    const rate = random.uniform(-1, 1), centre = random.uniform(-1, 1);
    return { at: (x) => Math.exp(rate * (x - centre) ** 2), breaks: [] };
  },
  function triangles(random, dx) {
    const height = random.uniform(1, 3),
      half = random.uniform(2, 8) * dx,
      first = Math.floor(-1 / half);
    return {
      at: (x) => 2 * height * Math.abs(x / (2 * half) - Math.round(x / (2 * half))),
      breaks: Array.from({ length: 1 - 2 * first }, (_, k) => (first + k) * half),
    };
  },
  function ramp(random) {
    const slope = Math.sqrt(0.6) * random.normal(),
      corner = random.uniform(-0.6, 0.6),
      level = random.uniform();
    return { at: (x) => Math.max(0, slope * (x - corner)) + level, breaks: [corner] };
  },
  // The appendix prints a sum of two powers, which is smooth, and describes them as joined by a kink.
  function joinedPowers(random) {
    const power = () => {
      const root = random.uniform(0, 2), degree = 2 + random.below(7);
      return (x: number) => (x - root) ** degree;
    };
    const left = power(), right = power(), joint = random.uniform(-0.6, 0.6);
    return {
      at: (x) => x < joint ? left(x) : right(x) - right(joint) + left(joint),
      breaks: [joint],
    };
  },
  function ellipse(random) {
    const alpha = random.uniform(0, 2), centre = random.uniform(0, 2);
    return {
      at: (x) => Math.sqrt(Math.max(0, 1 - (alpha * (x - centre)) ** 2)),
      breaks: [centre - 1 / alpha, centre + 1 / alpha],
    };
  },
  // The appendix draws the jump from [0, 2], which misses the domain half of the time.
  function step(random) {
    const left = random.uniform(0, 2),
      right = random.uniform(0, 2),
      jump = random.uniform(-0.8, 0.8);
    return { at: (x) => x <= jump ? left : right, breaks: [jump] };
  },
  function shortWave(random, dx) {
    const amplitude = random.uniform(0, 2), shift = random.uniform(0, 2);
    const wavelength = random.logUniform(3, 24) * dx;
    return { at: (x) => amplitude * Math.sin(2 * Math.PI * (x - shift) / wavelength) };
  },
];
