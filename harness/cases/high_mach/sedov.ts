import { defineCase } from "../case.ts";
import { LIMITED } from "./limited.ts";
import { sedovBlast } from "./sedov_solution.ts";

const GAMMA = 1.4;
const ENERGY = 3.2e6;
const AMBIENT = [1, 0, 4e-13];

const blast = sedovBlast(GAMMA, 1, ENERGY);

export default defineCase({
  name: "sedov",
  description: "A planar blast from the energy of one cell, into gas of almost no pressure",
  citation: "Sedov (1959); Zhang and Shu (2010)",
  equation: "euler",
  domain: [[-2, 2]],
  n: [401],
  tEnd: 1e-3,
  ...LIMITED,
  exactState: (x, _y, t) => {
    const [rho, speed, p] = blast.inside(Math.abs(x), t) ?? AMBIENT;
    return [rho, Math.sign(x) * speed, p];
  },
  view: { zoom: [[1.2, 1.55]] },
  create: (_, { n: [count] }) => {
    // The centre cell, or the two that meet at the centre.
    const width = (count % 2 === 1 ? 1 : 2) * 4 / count;
    return {
      initial: (x) => Math.abs(x) < width / 2 ? [1, 0, (GAMMA - 1) * ENERGY / width] : AMBIENT,
    };
  },
});
