// Violent problems without a reference, which ask only that the gas stay physical.
import euler from "../../equations/euler.ts";
import type { Batch } from "../../schemes/scheme.ts";
import type { Arena, Exercise } from "./arena.ts";
import {
  behindShock,
  type ExerciseKind,
  fastestWave,
  GAMMA,
  soundSpeed,
  type State,
  wildPair,
} from "./exercises.ts";
import type { Random } from "./random.ts";

/** A slanted or round shock, with ripples behind it, runs into the walls of a small box. */
export const boxedShock: ExerciseKind = (random) => {
  const cells = 16, mach = random.logUniform(8, 300), [rho, speed, p] = behindShock(mach);
  const angle = random.uniform(0, Math.PI / 2), radius = random.logUniform(5, 200);
  const [x0, y0] = [Math.cos(angle), Math.sin(angle)].map((along) => 8 - (radius + 1) * along);
  const ripple = random.uniform(0, 0.3), kx = random.uniform(-1, 1), ky = random.uniform(-1, 1);
  return {
    equation: euler,
    boundaries: "wall",
    cells,
    isSquare: true,
    duration: 7 / (mach * Math.sqrt(GAMMA)),
    initial(x, y) {
      const r = Math.hypot(x - x0, y - y0);
      if (r > radius) return [1, 0, 0, 1];
      // The gas comes to rest towards the walls that it leaves, or it would tear a vacuum.
      const u = speed * (x - x0) / radius * Math.min(1, x / 5);
      const v = speed * (y - y0) / radius * Math.min(1, y / 5);
      return [rho * (1 + ripple * Math.sin(kx * x + ky * y)), u, v, p];
    },
  };
};

/** Two streams meet, or part if `mach` is negative. Half of the pairs are mirror images. */
function streams(random: Random, mach: number): [State, State] {
  const u = mach * soundSpeed([1, 0, 1]), spread = random.pick([1, 2]);
  const near = () => random.logUniform(1 / spread, spread);
  return [[1, u, 1], [near(), -u * near(), near()]];
}

const HARD_PAIRS: readonly ((random: Random) => [State, State])[] = [
  wildPair,
  wildPair,
  (random) => streams(random, -random.uniform(1.5, 6)),
  (random) => streams(random, random.logUniform(2, 2000)),
  // A jet into gas at rest.
  (random) => [[1, random.logUniform(3, 300), 1], [
    random.logUniform(0.1, 10),
    0,
    random.logUniform(0.1, 10),
  ]],
];

/** The first twenty or so steps of a Riemann problem, where most blow-ups come. */
export function startUp(left: State, right: State): Exercise {
  const cells = 20;
  return {
    equation: euler,
    boundaries: "outflow",
    cells,
    duration: 10 / fastestWave(left, right),
    initial: (x) => x < cells / 2 ? left : right,
  };
}

export const hardStartUp: ExerciseKind = (random) => startUp(...random.pick(HARD_PAIRS)(random));

/** Two unrelated states, each at up to Mach 30. */
export const anyStartUp: ExerciseKind = (random) => {
  const state = () => {
    const rho = random.logUniform(0.1, 10), p = random.logUniform(0.1, 10);
    return [rho, random.sign() * random.logUniform(0.5, 30) * soundSpeed([rho, 0, p]), p];
  };
  return startUp(state(), state());
};

/** The cost of a blow-up, beside at most 1 for a run that finishes. */
const BLOW_UP = 2;

/**
 * How near a run comes to blowing up. In the exact solution p/ρ^γ never falls below its least
 * initial value, and it reaches zero with the pressure: this is the share of it that is lost.
 */
function perilOf(exercise: Exercise, scheme: Batch, arena: Arena): number {
  let initial = NaN, least = Infinity;
  const finished = arena.solve(exercise, scheme, (field) => {
    const rho = field[0], p = field[field.length - 1];
    for (let i = 0; i < p.length; i++) least = Math.min(least, p[i] / rho[i] ** GAMMA);
    initial ||= least;
  });
  return finished ? 1 - least / initial : BLOW_UP;
}

export const meanPeril = (exercises: readonly Exercise[], scheme: Batch, arena: Arena): number =>
  exercises.reduce((sum, exercise) => sum + perilOf(exercise, scheme, arena), 0) /
  Math.max(1, exercises.length);
