import { defineCase } from "../case.ts";

const ROOT3 = Math.sqrt(3);
const CORNER = 1 / 6;
// The paper prints p = 116.8333, which breaks the jump conditions of a Mach 10 shock.
const BEHIND = [8, 8.25 * ROOT3 / 2, -4.125, 116.5];
const AHEAD = [1.4, 0, 0, 1];

const incidentShock = (x: number, y: number, t: number) =>
  x < CORNER + (y + 20 * t) / ROOT3 ? BEHIND : AHEAD;

export default defineCase({
  name: "double-mach",
  description: "A Mach 10 shock reflects from a 30° wedge",
  citation: "Woodward and Colella (1984)",
  equation: "euler",
  domain: [[0, 4], [0, 1]],
  n: [512, 128],
  tEnd: 0.2,
  boundaries: {
    left: () => BEHIND,
    right: "outflow",
    bottom: (x) => x < CORNER ? BEHIND : "wall",
    top: incidentShock,
  },
  initial: (x, y) => incidentShock(x, y, 0),
  view: { zoom: [[2.05, 2.9], [0, 0.55]], contours: { count: 42, from: 3.27335, to: 20.1335 } },
});
