import { defineCase } from "../case.ts";
import { LIMITED } from "./limited.ts";
import { sedovBlast } from "./sedov_solution.ts";

const GAMMA = 1.4;
const SIDE = 1.1;
const AMBIENT = [1, 0, 0, 4e-13];

/** Of this quarter of the plane. */
const ENERGY = 0.244816;

/** In cells. From a single cell the density at the centre undershoots, and the step shrinks with it. */
const CHARGE_RADIUS = 3.5;

const blast = sedovBlast(GAMMA, 2, 4 * ENERGY);

export default defineCase({
  name: "sedov-2d",
  description: "A quarter of a cylindrical blast, into gas of almost no pressure",
  citation: "Sedov (1959); Zhang and Shu (2010)",
  equation: "euler",
  domain: [[0, SIDE], [0, SIDE]],
  n: [160, 160],
  tEnd: 1,
  ...LIMITED,
  boundaries: { left: "wall", bottom: "wall" },
  exactState: (x, y, t) => {
    const r = Math.hypot(x, y), inside = blast.inside(r, t);
    if (!inside) return AMBIENT;
    const [rho, speed, p] = inside, perRadius = r > 0 ? speed / r : 0;
    return [rho, perRadius * x, perRadius * y, p];
  },
  view: { contours: { count: 20, from: 0.25, to: 5 } },
  create: (_, { n: [nx, ny] }) => {
    const dx = SIDE / nx, dy = SIDE / ny, radius = CHARGE_RADIUS * Math.max(dx, dy);
    const isCharged = (x: number, y: number) => x * x + y * y < radius * radius;
    let cells = 0;
    for (let i = 0.5; isCharged(i * dx, 0); i++) {
      for (let j = 0.5; isCharged(i * dx, j * dy); j++) cells++;
    }
    const charged = [1, 0, 0, (GAMMA - 1) * ENERGY / (cells * dx * dy)];
    return { initial: (x, y) => isCharged(x, y) ? charged : AMBIENT };
  },
});
