import { type CasePlugin, defineCase } from "../case.ts";
import { Draws, rounded, SEEDED } from "./draws.ts";
import { type StepsOnSine, stepsOnSine } from "./steps_on_sine.ts";

function burgersData(draws: Draws): StepsOnSine {
  const count = draws.whole(2, 5), mean = draws.uniform(-0.5, 0.5);
  const edges = Array.from({ length: count }, (_, k) => (k + draws.uniform(0.15, 0.85)) / count);
  const levels = edges.map(() => mean + draws.uniform(-1, 1));
  const height = draws.uniform(0, 0.5), waves = draws.whole(1, 3);
  return { edges, levels, height, waves, phase: draws.uniform(0, 2 * Math.PI) };
}

export default defineCase({
  name: "random-burgers",
  description: "For each seed, steps on a sine wave: shocks and fans that meet",
  equation: "burgers",
  domain: [[0, 1]],
  n: [100],
  boundaries: "periodic",
  ...SEEDED,
  create: ({ seed }) => {
    const draws = new Draws(seed, 4), data = burgersData(draws);
    const { initial, exact } = stepsOnSine(data);
    const fastest = Math.max(...data.levels.map(Math.abs)) + data.height;
    return {
      tEnd: rounded(draws.uniform(0.1, 0.4) / fastest),
      initial: (x) => [initial(x)],
      exactState: (x, _y, t) => [exact(x, t)],
    };
  },
}) as CasePlugin;
