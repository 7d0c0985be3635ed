import { defineFlux, type Flux } from "./flux.ts";
import { outerSpeeds } from "./shared/outer_speeds.ts";

/**
 * With K the side of the contact on which the face lies, S* the contact's speed and n the normal,
 * F = (S* (S_K U_K - F_K) + S_K p* (0, n, S*))/(S_K - S*). In this form both sides give the same
 * bits at S* = 0, so that mirrored data stay mirrored.
 */
export default defineFlux({
  name: "hllc",
  description: "hll with the contact wave restored",
  citation: "Toro, Spruce and Speares (1994)",
  needs: ["idealGas"],
  nonlinearOrder: 2,
  create: (_parameters, { model }) => ({ axis, reconstructStates }) => {
    const [left, right] = reconstructStates(), normal = 1 + axis, last = left.length - 1;
    const [sL, sR] = outerSpeeds(model, left, right, axis);
    const [[rhoL, uL, pL], [rhoR, uR, pR]] = [left, right].map((state) => {
      const primitive = model.toPrimitive(state);
      return [primitive[0], primitive[normal], primitive[last]];
    });
    const massL = rhoL * (sL - uL), massR = rhoR * (sR - uR);
    const contact = (pR - pL + (massL * uL - massR * uR)) / (massL - massR);
    const pressure = 0.5 * (pL + massL * (contact - uL) + (pR + massR * (contact - uR)));

    const isLeft = contact >= 0, s = isLeft ? sL : sR, isSupersonic = sL >= 0 || sR <= 0;
    const state = left.map((u, v) => isLeft ? u : right[v]);
    const carried = contact / (s - contact), force = s / (s - contact) * pressure;
    return model.flux(state, axis).map((f, v) => {
      const pushed = v === normal ? force : v === last ? force * contact : 0;
      return isSupersonic ? f : carried * (s * state[v] - f) + pushed;
    });
  },
}) as Flux;
