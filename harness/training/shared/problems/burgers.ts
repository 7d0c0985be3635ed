import burgers from "../../../../equations/burgers.ts";
import { hopfLax, staircaseIntegral } from "../../../cases/shared/hopf_lax.ts";
import { wrap } from "../../../cases/shared/periodic.ts";
import type { ProblemGenerator } from "./training_problem.ts";

/** Burgers' equation from steps, half of the time on top of a wave. */
export const staircase: ProblemGenerator = (random) => {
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
export const singleShock: ProblemGenerator = (random) => {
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
