import { defineFlux, type Flux } from "./flux.ts";

/** Reconstructs (F ± αU)/2 field by field, with α the greatest wave speed over the stencil. */
export default defineFlux({
  name: "rusanov",
  description: "Lax-Friedrichs splitting with one speed for all fields, the stencil's greatest",
  citation: "Rusanov (1961); Jiang and Shu (1996)",
  create: (_parameters, { model }) => ({ axis, states, ...face }) => {
    const alpha = Math.max(...states.map((state) => model.waveSpeed(state, axis)));
    const plus: (readonly number[])[] = [], minus: typeof plus = [];
    for (const state of states) {
      const flux = model.flux(state, axis);
      plus.push(face.toFields(flux.map((f, v) => f + alpha * state[v]), 0.5));
      minus.push(face.toFields(flux.map((f, v) => f - alpha * state[v]), 0.5));
    }
    return face.fromFields(plus[0].map((_, k) =>
      face.fromLeft(plus.map((fields) => fields[k])) +
      face.fromRight(minus.map((fields) => fields[k]))
    ));
  },
}) as Flux;
