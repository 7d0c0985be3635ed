import { defineCase } from "../case.ts";
import type { MonitoredField } from "../monitor.ts";

const THICKNESS = 0.025;
const WAVENUMBER = 4 * Math.PI;

const fromNearerLayer = (y: number) => Math.abs(Math.abs(y - 0.5) - 0.25);

/** M = 2 |∫ v d exp(4πix)| / ∫ d, where d = exp(-4πs) and s is the distance from a layer. */
function modeAmplitude({ integral }: MonitoredField): number {
  const weight = (y: number) => Math.exp(-WAVENUMBER * fromNearerLayer(y));
  const parts = [Math.cos, Math.sin].map((wave) =>
    integral(([_rho, _u, v], [x, y]) => v * weight(y) * wave(WAVENUMBER * x))
  );
  return 2 * Math.hypot(...parts) / integral((_state, [_x, y]) => weight(y));
}

export default defineCase({
  name: "kelvin-helmholtz",
  description: "Two smooth shear layers roll up; the growth of the mode converges with the grid",
  citation: "McNally, Lyra and Passy (2012)",
  equation: "euler",
  equationParameters: { gamma: 5 / 3 },
  domain: [[0, 1], [0, 1]],
  n: [256, 256],
  tEnd: 1.5,
  boundaries: "periodic",
  initial: (x, y) => {
    const tail = Math.exp(-fromNearerLayer(y) / THICKNESS) / 2;
    const inner = Math.abs(y - 0.5) < 0.25 ? 1 - tail : tail;
    return [1 + inner, 0.5 - inner, 0.01 * Math.sin(WAVENUMBER * x), 2.5];
  },
  monitors: {
    "mode-amplitude": {
      description: "The amplitude of the seeded mode in v, near the two layers",
      value: modeAmplitude,
    },
  },
  view: { contours: { count: 12, from: 0.95, to: 2.05 } },
});
