import { defineCase } from "../case.ts";

const GAMMA = 1.4, MU = 0.01, SHOCK_SPEED = 0.2;

/** In the shock's frame, at Mach 3, the velocity falls from 1 to this. */
const BEHIND = 7 / 27;
const SONIC = Math.sqrt(BEHIND), LENGTH = 8 * GAMMA * MU / (3 * (GAMMA + 1));

/** Where the velocity is v; x = 0 is the sonic point. */
const placeOf = (v: number) =>
  LENGTH / (1 - BEHIND) *
  (Math.log((1 - v) / (1 - SONIC)) - BEHIND * Math.log((v - BEHIND) / (SONIC - BEHIND)));

/** Outside these places the velocity is that of an end, to the last bit. */
const FIRST = placeOf(1 - Number.EPSILON), LAST = placeOf(BEHIND + Number.EPSILON);

function velocityAt(x: number): number {
  if (x <= FIRST || x >= LAST) return x < 0 ? 1 : BEHIND;
  let low = BEHIND, high = 1;
  while (high - low > Number.EPSILON) {
    const middle = (low + high) / 2;
    if (placeOf(middle) > x) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

function exactState(x: number, _y: number, t: number): number[] {
  const v = velocityAt(x - SHOCK_SPEED * t);
  const temperature = (GAMMA - 1) * ((GAMMA + 1) / (GAMMA - 1) * BEHIND - v * v) / (2 * GAMMA);
  return [1 / v, v + SHOCK_SPEED, temperature / v];
}

export default defineCase({
  name: "viscous-shock",
  description: "The inner structure of a moving Mach 3 shock, exact at Pr = 3/4",
  citation: "Becker (1922)",
  equation: "navier-stokes",
  equationParameters: { gamma: GAMMA, mu: MU, prandtl: 0.75 },
  domain: [[-1, 1.5]],
  n: [200],
  tEnd: 3,
  boundaries: exactState,
  initial: (x) => exactState(x, 0, 0),
  exactState,
  view: { zoom: [[0.48, 0.68]] },
});
