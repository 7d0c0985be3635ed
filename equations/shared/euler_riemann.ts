import type { RiemannFan } from "../equation.ts";
import { positiveRoot } from "./bisect.ts";

type State = readonly number[];

const mirrored = ([rho, u, p]: State): State => [rho, -u, p];

/** The exact Riemann solution for an ideal gas, a vacuum in the middle included. */
export function eulerRiemann(gamma: number, left: State, right: State): RiemannFan {
  const sound = ([rho, , p]: State) => Math.sqrt(gamma * p / rho);
  const mu = (gamma - 1) / (gamma + 1), exponent = (gamma - 1) / (2 * gamma);

  /** The velocity lost across the left-facing wave that takes `state` to the pressure `star`. */
  const drop = (state: State, star: number) => {
    const [rho, , p] = state;
    return star > p
      ? (star - p) * Math.sqrt(2 / ((gamma + 1) * rho * (star + mu * p)))
      : 2 * sound(state) / (gamma - 1) * ((star / p) ** exponent - 1);
  };
  const mismatch = (star: number) => drop(left, star) + drop(right, star) + right[1] - left[1];
  const star = mismatch(0) >= 0 ? 0 : positiveRoot(mismatch, Math.max(left[2], right[2]));

  const leftOfContact = (state: State, ray: number): State => {
    const [rho, u, p] = state, c = sound(state), ratio = star / p, behind = u - drop(state, star);
    if (ratio > 1) {
      const shock = u - c * Math.sqrt((gamma + 1) / (2 * gamma) * ratio + exponent);
      return ray < shock ? state : [rho * (ratio + mu) / (mu * ratio + 1), behind, star];
    }
    if (ray <= u - c) return state;
    if (ray >= behind - c * ratio ** exponent) return [rho * ratio ** (1 / gamma), behind, star];
    const local = Math.max(0, mu * (u - ray) + (1 - mu) * c), fall = local / c;
    return [rho * fall ** (2 / (gamma - 1)), ray + local, p * fall ** (1 / exponent)];
  };
  const contact = (left[1] - drop(left, star) + right[1] + drop(right, star)) / 2;
  return (ray) =>
    ray < contact ? leftOfContact(left, ray) : mirrored(leftOfContact(mirrored(right), -ray));
}
