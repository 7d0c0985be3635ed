import { defineCase } from "../case.ts";

const GAMMA = 1.4;
const MACH = 1.1;
const [STRENGTH, RADIUS, DECAY] = [0.3, 0.05, 0.204];

// Some papers print u = √γ upstream, with which the shock does not stand.
const SPEED = MACH * Math.sqrt(GAMMA);
const COMPRESSION = (GAMMA + 1) * MACH * MACH / ((GAMMA - 1) * MACH * MACH + 2);
const UPSTREAM = [1, SPEED, 0, 1];
const DOWNSTREAM = [
  COMPRESSION,
  SPEED / COMPRESSION,
  0,
  1 + 2 * GAMMA / (GAMMA + 1) * (MACH * MACH - 1),
];

/** An isentropic vortex in the upstream flow, with x and y from its centre and in radii. */
function vortex(x: number, y: number): number[] {
  const swirl = STRENGTH * Math.exp(DECAY * (1 - x * x - y * y));
  const temperature = 1 - (GAMMA - 1) * swirl * swirl / (4 * DECAY * GAMMA);
  const rho = temperature ** (1 / (GAMMA - 1));
  return [rho, SPEED + swirl * y, -swirl * x, rho * temperature];
}

export default defineCase({
  name: "shock-vortex",
  description: "A vortex passes through a standing Mach 1.1 shock",
  citation: "Jiang and Shu (1996)",
  equation: "euler",
  domain: [[0, 2], [0, 1]],
  n: [400, 200],
  tEnd: 0.6,
  boundaries: { left: () => UPSTREAM, bottom: "wall", top: "wall" },
  initial: (x, y) => x < 0.5 ? vortex((x - 0.25) / RADIUS, (y - 0.5) / RADIUS) : DOWNSTREAM,
  view: {
    zoom: [[0.4, 1.45], [0, 1]],
    variable: "p",
    contours: { count: 90, from: 1.19, to: 1.37 },
  },
});
