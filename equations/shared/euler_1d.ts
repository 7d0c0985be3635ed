import type { Model } from "../equation.ts";
import { eulerRiemann } from "./euler_riemann.ts";

/** Right eigenvectors: (1, u-c, H-uc), (1, u, u²/2), (1, u+c, H+uc). */
export function euler1d(gamma: number): Model {
  const pressure = (m: number, u: number, energy: number) => (gamma - 1) * (energy - 0.5 * m * u);
  return {
    variables: ["rho", "u", "p"],
    positive: ["rho", "p"],
    toConserved(primitive, count, out) {
      const rho = primitive[0], u = primitive[1], p = primitive[2];
      for (let i = 0; i < count; i++) {
        out[0][i] = rho[i];
        out[1][i] = rho[i] * u[i];
        out[2][i] = p[i] / (gamma - 1) + 0.5 * rho[i] * u[i] * u[i];
      }
    },
    toPrimitive(q, count, out) {
      const rho = q[0], m = q[1], energy = q[2], density = out[0], u = out[1], p = out[2];
      for (let i = 0; i < count; i++) {
        density[i] = rho[i];
        u[i] = m[i] / rho[i];
        p[i] = pressure(m[i], u[i], energy[i]);
      }
    },
    flux(q, count, _axis, out) {
      const rho = q[0], m = q[1], energy = q[2], f0 = out[0], f1 = out[1], f2 = out[2];
      for (let i = 0; i < count; i++) {
        const u = m[i] / rho[i], p = pressure(m[i], u, energy[i]);
        f0[i] = m[i];
        f1[i] = m[i] * u + p;
        f2[i] = (energy[i] + p) * u;
      }
    },
    waveSpeed(q, count, _axis, out) {
      const rho = q[0], m = q[1], energy = q[2];
      for (let i = 0; i < count; i++) {
        const u = m[i] / rho[i];
        out[i] = Math.abs(u) + Math.sqrt(gamma * pressure(m[i], u, energy[i]) / rho[i]);
      }
    },
    wallSigns: () => [1, -1, 1],
    eigenvectors(q, faces, _axis, left, right) {
      const rho = q[0], m = q[1], energy = q[2];
      // √ρ, √ρ u and √ρ H at the point before the face.
      let root0 = 0, u0 = 0, h0 = 0;
      for (let i = 0; i <= faces; i++) {
        const root1 = Math.sqrt(rho[i]), velocity = m[i] / rho[i], u1 = root1 * velocity;
        const h1 = (energy[i] + pressure(m[i], velocity, energy[i])) / root1;
        if (i > 0) {
          const share = 1 / (root0 + root1), u = (u0 + u1) * share, h = (h0 + h1) * share;
          const k = 0.5 * u * u, c = Math.sqrt((gamma - 1) * (h - k)), slow = 1 / c;
          const b = (gamma - 1) * slow * slow, at = 9 * (i - 1);
          left[at] = 0.5 * (b * k + u * slow);
          left[at + 1] = -0.5 * (b * u + slow);
          left[at + 3] = 1 - b * k;
          left[at + 4] = b * u;
          left[at + 5] = -b;
          left[at + 6] = 0.5 * (b * k - u * slow);
          left[at + 7] = -0.5 * (b * u - slow);
          left[at + 2] = left[at + 8] = 0.5 * b;
          right[at] = right[at + 3] = right[at + 6] = 1;
          right[at + 1] = u - c;
          right[at + 2] = h - u * c;
          right[at + 4] = u;
          right[at + 5] = k;
          right[at + 7] = u + c;
          right[at + 8] = h + u * c;
        }
        root0 = root1, u0 = u1, h0 = h1;
      }
    },
    riemann: (left, right) => eulerRiemann(gamma, left, right),
  };
}
