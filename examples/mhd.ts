// A system of your own, written for one point. Try: bench --plugin mhd.ts --out results
import { defineCase, defineEquation } from "shockbench";

type State = readonly number[];

const dot = (a: State, b: State): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** In (ρ, ρu, ρv, ρw, By, Bz, E). With no eigenvectors, it is reconstructed by components. */
const mhd = defineEquation({
  name: "mhd",
  description: "Ideal magnetohydrodynamics along x, where Bx is constant",
  dimensions: [1],
  parameters: { gamma: 2, bx: 0.75 },
  create: ({ gamma, bx }) => {
    const flow = ([rho, mx, my, mz, by, bz, energy]: State) => {
      const velocity = [mx / rho, my / rho, mz / rho], field = [bx, by, bz];
      const magnetic = dot(field, field) / 2;
      const p = (gamma - 1) * (energy - rho * dot(velocity, velocity) / 2 - magnetic);
      return { rho, velocity, field, energy, magnetic, p };
    };
    return {
      variables: ["rho", "u", "v", "w", "By", "Bz", "p"],
      positive: ["rho", "p"],
      toConserved([rho, u, v, w, by, bz, p]) {
        const kinetic = rho * dot([u, v, w], [u, v, w]), magnetic = dot([bx, by, bz], [bx, by, bz]);
        return [rho, rho * u, rho * v, rho * w, by, bz, p / (gamma - 1) + (kinetic + magnetic) / 2];
      },
      toPrimitive(state) {
        const { rho, velocity, field, p } = flow(state);
        return [rho, ...velocity, field[1], field[2], p];
      },
      flux(state) {
        const { rho, velocity, field, energy, magnetic, p } = flow(state), [u] = velocity;
        return [
          rho * u,
          ...velocity.map((v, k) => rho * u * v - bx * field[k] + (k === 0 ? p + magnetic : 0)),
          ...[1, 2].map((k) => u * field[k] - bx * velocity[k]),
          (energy + p + magnetic) * u - bx * dot(velocity, field),
        ];
      },
      eigenvalues(state) {
        const { rho, velocity: [u], magnetic, p } = flow(state);
        const sound = gamma * p / rho, alfven = bx * bx / rho, sum = sound + 2 * magnetic / rho;
        const fast = (sum + Math.sqrt(Math.max(0, sum * sum - 4 * sound * alfven))) / 2;
        const speeds = [fast, alfven, sound * alfven / fast].map((squared) => Math.sqrt(squared));
        return [...speeds.map((c) => u - c), u, ...[2, 1, 0].map((k) => u + speeds[k])];
      },
    };
  },
});

const brioWu = defineCase({
  name: "brio-wu",
  description: "A tube with two fast rarefactions, a compound wave, a contact and a slow shock",
  citation: "Brio and Wu (1988)",
  equation: "mhd",
  domain: [[0, 1]],
  n: [400],
  tEnd: 0.1,
  initial: (x) => x < 0.5 ? [1, 0, 0, 0, 1, 0, 1] : [0.125, 0, 0, 0, -1, 0, 0.1],
});

export default [mhd, brioWu];
