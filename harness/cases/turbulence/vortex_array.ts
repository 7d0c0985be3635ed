// What the two Taylor-Green cases share.
import type { Case } from "../case.ts";

const { cos, sin, PI } = Math;

export const PERIODIC_CUBE = {
  domain: [[0, 2 * PI], [0, 2 * PI], [0, 2 * PI]],
  n: [64, 64, 64],
  boundaries: "periodic",
  monitorIntervals: 200,
  view: { variable: "p" },
} as const satisfies Partial<Case>;

export const velocityAt = (x: number, y: number, z: number): number[] => [
  sin(x) * cos(y) * cos(z),
  -cos(x) * sin(y) * cos(z),
  0,
];

/** The pressure of the incompressible flow, about its mean. */
export const pressureAt = (x: number, y: number, z: number): number =>
  (cos(2 * x) + cos(2 * y)) * (cos(2 * z) + 2) / 16;
