// Monitors of a gas whose state is its density, one velocity for each axis, and its pressure.
import type { Monitor } from "../monitor.ts";

export const kineticEnergy: Monitor = {
  description: "The integral of ρ|u|²/2",
  value: ({ integral, grid }) =>
    integral((state) => {
      let squaredSpeed = 0;
      for (let k = 1; k <= grid.n.length; k++) squaredSpeed += state[k] * state[k];
      return state[0] * squaredSpeed / 2;
    }),
};
