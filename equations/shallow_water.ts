import { defineEquation, type Equation, type Model } from "./equation.ts";
import { shallowWaterRiemann } from "./shared/shallow_water_riemann.ts";

/**
 * With u normal and v tangential to the face, and c = √(gh), the right eigenvectors are
 * (1, u-c, v), in 2D (0, 0, 1), and (1, u+c, v).
 */
function roeEigenvectors(gravity: number, m: number): Model["eigenvectors"] {
  return (q, faces, axis, left, right) => {
    const h = q[0], normal = 1 + axis, tangent = 2 - axis, last = m * (m - 1);
    left.fill(0, 0, faces * m * m);
    right.fill(0, 0, faces * m * m);
    for (let j = 0, at = 0; j < faces; j++, at += m * m) {
      const root0 = Math.sqrt(h[j]), root1 = Math.sqrt(h[j + 1]);
      const u = (q[normal][j] / root0 + q[normal][j + 1] / root1) / (root0 + root1);
      const c = Math.sqrt(gravity * (h[j] + h[j + 1]) / 2);
      left[at] = (c + u) / (2 * c);
      left[at + normal] = -1 / (2 * c);
      left[at + last] = (c - u) / (2 * c);
      left[at + last + normal] = 1 / (2 * c);
      right[at] = right[at + last] = 1;
      right[at + normal] = u - c;
      right[at + last + normal] = u + c;
      if (m === 2) continue;
      const v = (q[tangent][j] / root0 + q[tangent][j + 1] / root1) / (root0 + root1);
      left[at + m] = -v;
      left[at + m + tangent] = right[at + m + tangent] = 1;
      right[at + tangent] = right[at + last + tangent] = v;
    }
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
      toConserved(primitive, count, out) {
        const h = primitive[0];
        for (let k = 0; k < out.length; k++) {
          for (let i = 0; i < count; i++) out[k][i] = k === 0 ? h[i] : h[i] * primitive[k][i];
        }
      },
      toPrimitive(q, count, out) {
        const h = q[0];
        for (let k = 0; k < out.length; k++) {
          for (let i = 0; i < count; i++) out[k][i] = k === 0 ? h[i] : q[k][i] / h[i];
        }
      },
      flux(q, count, axis, out) {
        const h = q[0], discharge = q[1 + axis];
        for (let i = 0; i < count; i++) {
          out[0][i] = discharge[i];
          for (let k = 1; k < out.length; k++) out[k][i] = q[k][i] * discharge[i] / h[i];
          out[1 + axis][i] += 0.5 * gravity * h[i] * h[i];
        }
      },
      waveSpeed(q, count, axis, out) {
        const h = q[0], discharge = q[1 + axis];
        for (let i = 0; i < count; i++) {
          out[i] = Math.abs(discharge[i] / h[i]) + Math.sqrt(gravity * h[i]);
        }
      },
      wallSigns: (axis) => variables.map((_, k) => k === 1 + axis ? -1 : 1),
      eigenvectors: roeEigenvectors(gravity, variables.length),
      riemann: (left, right) => shallowWaterRiemann(gravity, left, right),
    };
  },
}) as Equation;
