import type { RiemannFan } from "../equation.ts";
import { type State, twoWaveFan } from "./two_waves.ts";

/** The exact Riemann solution for an ideal gas, a vacuum in the middle included. */
export function eulerRiemann(gamma: number, left: State, right: State): RiemannFan {
  const sound = ([rho, , p]: State) => Math.sqrt(gamma * p / rho);
  const mu = (gamma - 1) / (gamma + 1), exponent = (gamma - 1) / (2 * gamma);

  const drop = (state: State, star: number) => {
    const [rho, , p] = state;
    return star > p
      ? (star - p) * Math.sqrt(2 / ((gamma + 1) * rho * (star + mu * p)))
      : 2 * sound(state) / (gamma - 1) * ((star / p) ** exponent - 1);
  };

  return twoWaveFan(left, right, drop, (state, star, ray) => {
    const [rho, u, p] = state, c = sound(state), ratio = star / p, behind = u - drop(state, star);
    if (ratio > 1) {
      const shock = u - c * Math.sqrt((gamma + 1) / (2 * gamma) * ratio + exponent);
      return ray < shock ? state : [rho * (ratio + mu) / (mu * ratio + 1), behind, star];
    }
    if (ray <= u - c) return state;
    if (ray >= behind - c * ratio ** exponent) return [rho * ratio ** (1 / gamma), behind, star];
    const local = Math.max(0, mu * (u - ray) + (1 - mu) * c), fall = local / c;
    return [rho * fall ** (2 / (gamma - 1)), ray + local, p * fall ** (1 / exponent)];
  });
}
