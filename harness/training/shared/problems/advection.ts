import advection from "../../../../equations/advection.ts";
import { wrap } from "../../../cases/shared/periodic.ts";
import type { Random } from "../random.ts";
import type { ProblemGenerator, TrainingProblem } from "./training_problem.ts";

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

const advected = (cells: number, duration: number, at: (x: number) => number): TrainingProblem => ({
  equation: advection,
  boundaries: "periodic",
  cells,
  duration,
  initial: (x) => [at(x)],
  exact: (x) => at(wrap(x - duration, 0, cells)),
});

/** Pulses, each in a slot of its own, are carried round a periodic box. */
function pulseTrain(random: Random, count: number, slot: number, laps: number): TrainingProblem {
  const cells = count * slot, duration = cells * laps;
  const shapes = random.shuffled(PULSES).map((shape) => {
    const height = random.sign() * random.uniform(0.5, 1.5);
    const half = slot * random.uniform(0.17, 0.33), centre = slot / 2 + random.uniform();
    return pulse(shape, centre, half, height);
  });
  const at = (x: number) => shapes[Math.floor(x / slot)](x % slot);
  return advected(cells, duration, at);
}

export const pulses: ProblemGenerator = (random) =>
  pulseTrain(random, 4, random.pick([24, 32, 48, 72]), random.uniform(1, 3));

/** Narrow pulses go a long way, which is when overshoots grow. */
export const farPulses: ProblemGenerator = (random) =>
  pulseTrain(random, 2, random.pick([16, 22, 28, 36]), random.uniform(4, 9));

/** A peak of a few cells, which a scheme that steepens fronts may squeeze into a taller spike. */
export const narrowPeak: ProblemGenerator = (random) => {
  const cells = 28, half = random.logUniform(2.5, 9), centre = cells / 2 + random.uniform();
  const shape = random.pick([...PULSES, PULSES[3], PULSES[3]]), duration = random.uniform(80, 360);
  return advected(cells, duration, pulse(shape, centre, half));
};

/** Two sines, the shorter with 5 to 16 points a wavelength, are carried round a periodic box. */
export const shortWaves: ProblemGenerator = (random) => {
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
