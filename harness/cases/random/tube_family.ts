import { eulerRiemann } from "../../../equations/shared/euler_riemann.ts";
import type { State } from "../../../equations/shared/two_waves.ts";
import { type Case, type CasePlugin, defineCase } from "../case.ts";
import { rounded, SEEDED } from "./draws.ts";

export const GAMMA = 1.4;

/** How far from the middle of [0, 1] the fastest wave gets. */
const REACH = 0.4;

export const soundSpeed = (rho: number, p: number): number => Math.sqrt(GAMMA * p / rho);

/** The speed of the front that runs into `state`, which is on the left (-1) or the right (1). */
function frontSpeed(state: State, side: number, fan: (ray: number) => State): number {
  const [rho, u, p] = state;
  const isUntouched = (lead: number) => fan(u + side * lead).every((x, k) => x === state[k]);
  // Relative to the gas, a rarefaction's head moves with the speed of sound, and a shock faster.
  let low = soundSpeed(rho, p), high = 2 * low;
  while (!isUntouched(high)) high *= 2;
  for (let halving = 0; halving < 50; halving++) {
    if (isUntouched((low + high) / 2)) high = (low + high) / 2;
    else low = (low + high) / 2;
  }
  return u + side * high;
}

/** A Riemann problem of air that ends before any wave reaches an end. */
function tubeBetween(
  [left, right]: readonly State[],
): Omit<Case, "kind" | "name" | "n"> {
  const fan = eulerRiemann(GAMMA, left, right);
  const fastest = Math.max(-frontSpeed(left, -1, fan), frontSpeed(right, 1, fan));
  return {
    description: `A random shock tube: (ρ, u, p) = (${left.join(", ")}) | (${right.join(", ")})`,
    equation: "euler",
    domain: [[0, 1]],
    tEnd: rounded(REACH / fastest),
    initial: (x) => x < 0.5 ? left : right,
    exactState: (x, _y, t) => fan((x - 0.5) / t),
  };
}

/** A case with a tube for each seed. A list of cases describes them all, and a run its own. */
export const tubeFamily = (
  name: string,
  description: string,
  states: (seed: number) => readonly State[],
): CasePlugin => ({
  ...defineCase({ name, n: [100], ...SEEDED, create: ({ seed }) => tubeBetween(states(seed)) }),
  description,
});
