import { defineCase } from "../case.ts";
import { kineticEnergy } from "../shared/gas_monitors.ts";

const GAMMA = 1.4;

/** The pressure is that above the centre's, and holds the rotation in balance. */
function profile(r: number): { angularVelocity: number; pressure: number } {
  if (r < 0.2) return { angularVelocity: 5, pressure: 12.5 * r * r };
  if (r >= 0.4) return { angularVelocity: 0, pressure: 4 * Math.LN2 - 2 };
  return { angularVelocity: 2 / r - 5, pressure: 12.5 * r * r + 4 * (1 - 5 * r + Math.log(5 * r)) };
}

export default defineCase({
  name: "gresho",
  description:
    "A steady vortex; the lower its peak Mach number, the faster upwinding wears it down",
  citation: "Gresho and Chan (1990); Liska and Wendroff (2003)",
  equation: "euler",
  domain: [[0, 1], [0, 1]],
  n: [40, 40],
  tEnd: 3,
  boundaries: "periodic",
  monitors: { "kinetic-energy": { ...kineticEnergy, exact: () => 2 * Math.PI / 75 } },
  view: { variable: "p" },
  parameters: { mach: 0.36 },
  limits: { mach: [1e-4, 1] },
  create: ({ mach }) => {
    const centre = 1 / (GAMMA * mach * mach) - 0.5;
    const vortex = (x: number, y: number) => {
      const { angularVelocity, pressure } = profile(Math.hypot(x - 0.5, y - 0.5));
      return [1, angularVelocity * (0.5 - y), angularVelocity * (x - 0.5), centre + pressure];
    };
    return { initial: vortex, exactState: vortex };
  },
});
