import { defineEquation, type Eigenvectors, type Equation, type State } from "./equation.ts";
import { shallowWaterRiemann } from "./shared/shallow_water_riemann.ts";

/**
 * With u normal and v tangential to the face, and c = √(gh), the right eigenvectors are
 * (1, u-c, v), in 2D (0, 0, 1), and (1, u+c, v).
 */
function roeEigenvectors(gravity: number, a: State, b: State, axis: number): Eigenvectors {
  const rootA = Math.sqrt(a[0]), rootB = Math.sqrt(b[0]), is2d = a.length === 3;
  const mean = (k: number) => (a[k] / rootA + b[k] / rootB) / (rootA + rootB);
  const u = mean(1 + axis), v = is2d ? mean(2 - axis) : 0;
  const c = Math.sqrt(gravity * (a[0] + b[0]) / 2);
  const vector = (mass: number, normal: number, tangential: number) =>
    a.map((_, k) => k === 0 ? mass : k === 1 + axis ? normal : tangential);
  return {
    left: [
      vector((c + u) / (2 * c), -1 / (2 * c), 0),
      ...is2d ? [vector(-v, 0, 1)] : [],
      vector((c - u) / (2 * c), 1 / (2 * c), 0),
    ],
    right: [vector(1, u - c, v), ...is2d ? [vector(0, 0, 1)] : [], vector(1, u + c, v)],
  };
}

/** The shallow-water equations over a flat bed, in (h, hu) or (h, hu, hv). */
export default defineEquation({
  name: "shallow-water",
  description: "Shallow water over a flat, wet bed, with eigenvectors at the Roe average",
  citation: "Saint-Venant (1871)",
  dimensions: [1, 2],
  parameters: { gravity: 9.81 },
  limits: { gravity: [1e-12, 1e12] },
  create: ({ gravity }, { dimensions }) => {
    const variables = ["h", "u", "v"].slice(0, 1 + dimensions);
    return {
      variables,
      positive: ["h"],
      toConserved: ([h, ...velocity]) => [h, ...velocity.map((u) => h * u)],
      toPrimitive: ([h, ...discharge]) => [h, ...discharge.map((q) => q / h)],
      flux([h, ...discharge], axis) {
        const carried = discharge.map((q) => q * discharge[axis] / h);
        carried[axis] += 0.5 * gravity * h * h;
        return [discharge[axis], ...carried];
      },
      waveSpeed: ([h, ...discharge], axis) =>
        Math.abs(discharge[axis] / h) + Math.sqrt(gravity * h),
      eigenvalues([h, ...discharge], axis) {
        const u = discharge[axis] / h, c = Math.sqrt(gravity * h);
        return dimensions === 1 ? [u - c, u + c] : [u - c, u, u + c];
      },
      eigenvectors: (left, right, axis) => roeEigenvectors(gravity, left, right, axis),
      wallSigns: (axis) => variables.map((_, k) => k === 1 + axis ? -1 : 1),
      riemann: (left, right) => shallowWaterRiemann(gravity, left, right),
    };
  },
}) as Equation;
