// Random problems to learn from and to choose by. None of them is a case of the benchmark.
import advection from "../../equations/advection.ts";
import burgers from "../../equations/burgers.ts";
import euler from "../../equations/euler.ts";
import { eulerRiemann } from "../../equations/shared/euler_riemann.ts";
import { hopfLax, staircaseIntegral } from "../cases/shared/hopf_lax.ts";
import { wrap } from "../cases/shared/periodic.ts";
import type { Exercise } from "./arena.ts";
import type { Random } from "./random.ts";

export type ExerciseKind = (random: Random) => Exercise;

export type State = readonly number[];

export const GAMMA = 1.4;

export const soundSpeed = ([rho, , p]: State) => Math.sqrt(GAMMA * p / rho);

export const fastestWave = (...states: State[]) =>
  Math.max(...states.map((state) => Math.abs(state[1]) + soundSpeed(state)));

/** A function on [-1, 1]. */
type Shape = (s: number) => number;

const PULSES: readonly Shape[] = [
  () => 1,
  (s) => 1 - Math.abs(s),
  (s) => Math.sqrt(1 - s * s),
  (s) => Math.exp(-7 * s * s),
  (s) => 0.7 + 0.3 * s,
  (s) => Math.cos(Math.PI / 2 * s) ** 2,
];

const pulse = (shape: Shape, centre: number, half: number, height = 1) => (x: number) =>
  Math.abs(x - centre) < half ? height * shape((x - centre) / half) : 0;

const advected = (cells: number, duration: number, at: (x: number) => number): Exercise => ({
  equation: advection,
  boundaries: "periodic",
  cells,
  duration,
  initial: (x) => [at(x)],
  exact: (x) => at(wrap(x - duration, 0, cells)),
});

/** Pulses, each in a slot of its own, are carried round a periodic box. */
function carried(random: Random, count: number, slot: number, laps: number): Exercise {
  const cells = count * slot, duration = cells * laps;
  const shapes = random.shuffled(PULSES).map((shape) => {
    const height = random.sign() * random.uniform(0.5, 1.5);
    const half = slot * random.uniform(0.17, 0.33), centre = slot / 2 + random.uniform();
    return pulse(shape, centre, half, height);
  });
  const at = (x: number) => shapes[Math.floor(x / slot)](x % slot);
  return advected(cells, duration, at);
}

export const pulses: ExerciseKind = (random) =>
  carried(random, 4, random.pick([24, 32, 48, 72]), random.uniform(1, 3));

/** Narrow pulses go a long way, which is when overshoots grow. */
export const farPulses: ExerciseKind = (random) =>
  carried(random, 2, random.pick([16, 22, 28, 36]), random.uniform(4, 9));

/** A peak of a few cells, which a scheme that steepens fronts may squeeze into a taller spike. */
export const narrowPeak: ExerciseKind = (random) => {
  const cells = 28, half = random.logUniform(2.5, 9), centre = cells / 2 + random.uniform();
  const shape = random.pick([...PULSES, PULSES[3], PULSES[3]]), duration = random.uniform(80, 360);
  return advected(cells, duration, pulse(shape, centre, half));
};

/** Two sines, the shorter with 5 to 16 points a wavelength, are carried round a periodic box. */
export const shortWaves: ExerciseKind = (random) => {
  const cells = 64, duration = random.uniform(30, 100), height = random.uniform(0, 2);
  const [long, short] = [1 + random.below(3), 4 + random.below(9)].map((waves) => {
    const phase = random.uniform(0, 2 * Math.PI);
    return (x: number) => Math.sin(2 * Math.PI * waves * x / cells + phase);
  });
  const at = (x: number) => height * long(x) + short(x);
  return {
    equation: advection,
    boundaries: "periodic",
    cells,
    duration,
    initial: (x) => [at(x)],
    exact: (x) => at(x - duration),
  };
};

/** Burgers' equation from steps, half of the time on top of a wave. */
export const staircase: ExerciseKind = (random) => {
  const cells = 160, size = random.logUniform(1, 8), mean = random.uniform(-0.6, 0.6);
  const edges = Array.from({ length: 5 }, (_, k) => 32 * k + 4 + random.below(24));
  const levels = edges.map(() => size * (mean + random.uniform(-1, 1)));
  levels.push(levels[0]);
  const height = size * Math.max(0, random.uniform(-0.6, 0.6));
  const k = 2 * Math.PI * (2 + random.below(3)) / cells;
  const area = staircaseIntegral(edges, levels, cells);
  const value = (x: number) =>
    levels[edges.filter((edge) => edge < wrap(x, 0, cells)).length] + height * Math.sin(k * x);
  const integral = (x: number) =>
    staircaseIntegral(edges, levels, wrap(x, 0, cells)) + area * Math.floor(x / cells) -
    height / k * Math.cos(k * x);
  const range = [Math.min(...levels) - height, Math.max(...levels) + height] as const;
  const duration = random.logUniform(15, 80) / Math.max(-range[0], range[1]);
  return {
    equation: burgers,
    boundaries: "periodic",
    cells,
    cfl: random.pick([0.2, 0.4]),
    duration,
    initial: (x) => [value(x)],
    exact: (x) => hopfLax({ value, integral, range }, x, duration),
  };
};

/** One shock of Burgers' equation, which ends anywhere within a cell. */
export const loneShock: ExerciseKind = (random) => {
  const cells = 24, right = random.uniform(-0.9, 0.6), speed = (1 + right) / 2;
  const duration = random.uniform(8, 16), start = 6;
  return {
    equation: burgers,
    boundaries: "outflow",
    cells,
    cfl: random.pick([0.2, 0.4]),
    duration,
    initial: (x) => [x < start ? 1 : right],
    // The mean over each cell, so that the error varies smoothly with the shock's position.
    exact: (x) =>
      right + (1 - right) * Math.max(0, Math.min(1, start + speed * duration - x + 0.5)),
  };
};

/** A Riemann problem, either way round, that ends before its waves reach the boundaries. */
function tube(random: Random, first: State, second: State): Exercise {
  const mirrored = ([rho, u, p]: State) => [rho, -u, p];
  const [left, right] = random.sign() > 0 ? [first, second] : [second, first].map(mirrored);
  const fan = eulerRiemann(GAMMA, left, right), cells = random.pick([64, 96, 160]);
  let fastest = 4 * fastestWave(left, right);
  while (fan(-fastest)[0] === left[0] && fan(fastest)[0] === right[0]) fastest *= 0.97;
  const duration = random.uniform(0.3, 0.45) * cells / fastest;
  return {
    equation: euler,
    boundaries: "outflow",
    cells,
    duration,
    initial: (x) => x < cells / 2 ? left : right,
    exact: (x) => fan((x - cells / 2) / duration)[0],
  };
}

export const mildTube: ExerciseKind = (random) =>
  tube(
    random,
    [random.logUniform(0.3, 3), random.uniform(-0.3, 1), random.logUniform(0.8, 5)],
    [random.logUniform(0.1, 1.5), random.uniform(-0.5, 0.3), random.logUniform(0.08, 0.8)],
  );

/** Pressure ratios from 100 to a million. */
export const violentTube: ExerciseKind = (random) =>
  tube(
    random,
    [random.logUniform(0.5, 4), random.uniform(-1, 3), random.logUniform(100, 2000)],
    [random.logUniform(0.3, 2), random.uniform(-1, 1), random.logUniform(0.002, 1)],
  );

/** Two streams part and leave thin gas between them. */
export const partingStreams: ExerciseKind = (random) => {
  const rho = random.logUniform(0.5, 2), p = random.logUniform(0.2, 2);
  const u = random.uniform(1, 3) * soundSpeed([rho, 0, p]);
  const near = () => random.logUniform(0.85, 1.15);
  return tube(random, [rho, -u, p], [rho * near(), u * near(), p * near()]);
};

/** Any two states, with density ratios up to 1000 and pressure ratios up to a billion. */
export function wildPair(random: Random): [State, State] {
  const hot = [1, 0, 1], rho = random.logUniform(1e-3, 30), p = random.logUniform(1e-9, 1);
  const drift = () => soundSpeed(hot) * random.sign() * random.logUniform(0.03, 4);
  return [[1, drift(), 1], [rho, drift(), p]];
}

export const wildTube: ExerciseKind = (random) => tube(random, ...wildPair(random));

/** The state behind a shock that runs into gas of unit density and pressure at rest. */
export function behindShock(mach: number): State {
  const rho = (GAMMA + 1) / (GAMMA - 1 + 2 / (mach * mach));
  const p = 1 + 2 * GAMMA / (GAMMA + 1) * (mach * mach - 1);
  return [rho, mach * Math.sqrt(GAMMA) * (1 - 1 / rho), p];
}

/** A shock runs into ripples of density. */
export const rippledShock: ExerciseKind = (random) => {
  const cells = 160, mach = random.uniform(2, 4.5), behind = behindShock(mach);
  const k = 2 * Math.PI / random.logUniform(18, 60), height = random.uniform(0.1, 0.3);
  return {
    equation: euler,
    boundaries: "outflow",
    cells,
    duration: 125 / (mach * Math.sqrt(GAMMA)),
    initial: (x) => x < 16 ? behind : [1 + height * Math.sin(k * x), 0, 1],
  };
};

/** A strong shock comes back from a wall. */
export const reflectedShock: ExerciseKind = (random) => {
  const cells = 96, mach = random.logUniform(4, 20), behind = behindShock(mach);
  return {
    equation: euler,
    boundaries: "wall",
    cells,
    duration: 50 / (mach * Math.sqrt(GAMMA)),
    initial: (x) => x < 76 ? [behind[0], behind[1] * Math.min(1, x / 30), behind[2]] : [1, 0, 1],
  };
};

/** Two blasts meet in cold gas between walls. */
export const collidingBlasts: ExerciseKind = (random) => {
  const cells = 96, edges = [random.uniform(8, 30), cells - random.uniform(8, 30)];
  const hot = () => [random.logUniform(0.7, 1.5), 0, random.logUniform(50, 2000)];
  const left = hot(), right = hot(), cold = [1, 0, random.logUniform(0.005, 0.5)];
  return {
    equation: euler,
    boundaries: "wall",
    cells,
    duration: 1.8 * (edges[1] - edges[0]) / (soundSpeed(left) + soundSpeed(right)),
    initial: (x) => x < edges[0] ? left : x < edges[1] ? cold : right,
  };
};
