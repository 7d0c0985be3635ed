import { type CasePlugin, defineCase } from "../case.ts";
import { type BurgersData, hopfLax, staircaseIntegral } from "../shared/hopf_lax.ts";
import { wrap } from "../shared/periodic.ts";
import { Draws, rounded, SEEDED } from "./draws.ts";

/** Two to five steps on a sine wave, with period 1. */
function stepsOnSine(draws: Draws): BurgersData {
  const count = draws.whole(2, 5), mean = draws.uniform(-0.5, 0.5);
  const edges = Array.from({ length: count }, (_, k) => (k + draws.uniform(0.15, 0.85)) / count);
  const levels = edges.map(() => mean + draws.uniform(-1, 1));
  levels.push(levels[0]);
  const height = draws.uniform(0, 0.5), k = 2 * Math.PI * draws.whole(1, 3);
  const phase = draws.uniform(0, 2 * Math.PI), area = staircaseIntegral(edges, levels, 1);
  return {
    value(x) {
      let step = 0;
      for (const y = wrap(x, 0, 1); step < count && edges[step] < y;) step++;
      return levels[step] + height * Math.sin(k * x + phase);
    },
    integral: (x) =>
      staircaseIntegral(edges, levels, wrap(x, 0, 1)) + area * Math.floor(x) -
      height / k * Math.cos(k * x + phase),
    range: [Math.min(...levels) - height, Math.max(...levels) + height],
    jumps: edges,
    period: 1,
  };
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
    const draws = new Draws(seed, 4), data = stepsOnSine(draws);
    return {
      tEnd: rounded(draws.uniform(0.1, 0.4) / Math.max(-data.range[0], data.range[1])),
      initial: (x) => [data.value(x)],
      exactState: (x, _y, t) => [hopfLax(data, x, t)],
    };
  },
}) as CasePlugin;
