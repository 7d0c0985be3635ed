import { type CasePlugin, defineCase } from "../case.ts";
import { wrap } from "../shared/periodic.ts";
import { Draws, SEEDED } from "./draws.ts";

/** A function on (-1, 1). */
type Shape = (s: number) => number;

const SHARP: readonly Shape[] = [
  () => 1,
  (s) => (1 + s) / 2,
  (s) => 1 - Math.abs(s),
  (s) => Math.sqrt(1 - s * s),
];

const bump: Shape = (s) => (1 - s * s) ** 4;
const SMOOTH: readonly Shape[] = [bump, (s) => bump(s) * Math.sin(2 * Math.PI * s)];

/** Two to four pulses, each in a slot of its own: one sharp, one smooth, the others either. */
function pulses(draws: Draws) {
  const count = draws.whole(2, 4), shift = draws.uniform();
  const all = Array.from({ length: count }, (_, k) => {
    const shape = draws.pick([SHARP, SMOOTH][k] ?? [...SHARP, ...SMOOTH]);
    const half = draws.uniform(0.2, 0.45), centre = draws.uniform(half, 1 - half);
    const height = draws.sign() * draws.uniform(0.3, 1), facing = draws.sign();
    return (x: number) =>
      Math.abs(x - centre) < half ? height * shape(facing * (x - centre) / half) : 0;
  });
  return (x: number) => {
    const along = count * wrap(x - shift, 0, 1), slot = Math.min(count - 1, Math.floor(along));
    return all[slot](along - slot);
  };
}

export default defineCase({
  name: "random-waves",
  description: "For each seed, sharp and smooth pulses, flat or on a sine wave, after one period",
  equation: "advection",
  domain: [[0, 1]],
  n: [150],
  tEnd: 1,
  boundaries: "periodic",
  ...SEEDED,
  create: ({ seed }) => {
    const draws = new Draws(seed, 3), pulse = pulses(draws);
    const height = Math.max(0, draws.uniform(-0.4, 0.4));
    const waves = draws.whole(1, 8), phase = draws.uniform();
    const profile = (x: number) => pulse(x) + height * Math.sin(2 * Math.PI * (waves * x + phase));
    return { initial: (x) => [profile(x)], exactState: (x, _y, t) => [profile(wrap(x - t, 0, 1))] };
  },
}) as CasePlugin;
