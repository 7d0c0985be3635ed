import type { RiemannFan } from "../equation.ts";
import { type State, twoWaveFan } from "./two_waves.ts";

/** The exact Riemann solution for shallow water, a dry middle included. */
export function shallowWaterRiemann(gravity: number, left: State, right: State): RiemannFan {
  const celerity = (h: number) => Math.sqrt(gravity * h);
  const drop = ([h]: State, star: number) =>
    star > h
      ? (star - h) * Math.sqrt(gravity * (star + h) / (2 * star * h))
      : 2 * (celerity(star) - celerity(h));

  return twoWaveFan(left, right, drop, (state, star, ray) => {
    const [h, u] = state, behind = u - drop(state, star);
    if (star > h) return ray < u - celerity(star * (star + h) / (2 * h)) ? state : [star, behind];
    if (ray <= u - celerity(h)) return state;
    if (ray >= behind - celerity(star)) return [star, behind];
    const local = (u + 2 * celerity(h) - ray) / 3;
    return [local * local / gravity, ray + local];
  });
}
