import { defineCase } from "../case.ts";
import type { MonitoredField } from "../monitor.ts";

/** From the first two rows of cells, by the parabola that is level at the wall. */
function peakWallDensity({ grid: { n: [nx] }, values: [rho] }: MonitoredField): number {
  return rho.subarray(0, nx).reduce(
    (most, first, i) => Math.max(most, (9 * first - rho[nx + i]) / 8),
    0,
  );
}

export default defineCase({
  name: "viscous-tube",
  description: "A reflected shock meets the boundary layer behind it, at Re = 200",
  citation: "Zhou, Xu and Liu (2018)",
  equation: "navier-stokes",
  equationParameters: { mu: 0.005, prandtl: 0.73 },
  domain: [[0, 1], [0, 0.5]],
  n: [500, 250],
  tEnd: 1,
  boundaries: { left: "no-slip", right: "no-slip", bottom: "no-slip", top: "wall" },
  initial(x) {
    const rho = x < 0.5 ? 120 : 1.2;
    return [rho, 0, 0, rho / 1.4];
  },
  monitors: {
    "peak-wall-density": {
      description: "The greatest density on the bottom wall",
      value: peakWallDensity,
    },
  },
  view: { zoom: [[0.4, 1], [0, 0.3]], contours: { count: 21, from: 20, to: 120 } },
});
