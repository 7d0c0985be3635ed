import type { Model } from "../equation.ts";

/**
 * With u normal and v tangential to the face, the right eigenvectors are (1, u-c, v, H-uc),
 * (1, u, v, (u²+v²)/2), (0, 0, 1, v) and (1, u+c, v, H+uc).
 */
export function euler2d(gamma: number): Model {
  const pressure = (volume: number, m: number, n: number, energy: number) =>
    (gamma - 1) * (energy - 0.5 * volume * (m * m + n * n));
  return {
    variables: ["rho", "u", "v", "p"],
    positive: ["rho", "p"],
    toConserved(primitive, count, out) {
      const rho = primitive[0], u = primitive[1], v = primitive[2], p = primitive[3];
      for (let i = 0; i < count; i++) {
        out[0][i] = rho[i];
        out[1][i] = rho[i] * u[i];
        out[2][i] = rho[i] * v[i];
        out[3][i] = p[i] / (gamma - 1) + 0.5 * rho[i] * (u[i] * u[i] + v[i] * v[i]);
      }
    },
    toPrimitive(q, count, out) {
      const rho = q[0], m = q[1], n = q[2], energy = q[3];
      const density = out[0], u = out[1], v = out[2], p = out[3];
      for (let i = 0; i < count; i++) {
        const volume = 1 / rho[i];
        density[i] = rho[i];
        u[i] = m[i] * volume;
        v[i] = n[i] * volume;
        p[i] = pressure(volume, m[i], n[i], energy[i]);
      }
    },
    flux(q, count, axis, out) {
      const rho = q[0], m = q[1 + axis], n = q[2 - axis], energy = q[3];
      const mass = out[0], normal = out[1 + axis], tangential = out[2 - axis], work = out[3];
      for (let i = 0; i < count; i++) {
        const volume = 1 / rho[i], u = m[i] * volume, p = pressure(volume, m[i], n[i], energy[i]);
        mass[i] = m[i];
        normal[i] = m[i] * u + p;
        tangential[i] = n[i] * u;
        work[i] = (energy[i] + p) * u;
      }
    },
    waveSpeed(q, count, axis, out) {
      const rho = q[0], m = q[1 + axis], n = q[2 - axis], energy = q[3];
      for (let i = 0; i < count; i++) {
        const volume = 1 / rho[i], p = pressure(volume, m[i], n[i], energy[i]);
        out[i] = Math.abs(m[i] * volume) + Math.sqrt(gamma * p * volume);
      }
    },
    wallSigns: (axis) => axis === 0 ? [1, -1, 1, 1] : [1, 1, -1, 1],
    eigenvectors(q, faces, axis, left, right) {
      const normal = 1 + axis, tangent = 2 - axis;
      const rho = q[0], m = q[normal], n = q[tangent], energy = q[3];
      // √ρ, √ρ u, √ρ v and √ρ H at the point before the face.
      let root0 = 0, u0 = 0, v0 = 0, h0 = 0;
      for (let i = 0; i <= faces; i++) {
        const root1 = Math.sqrt(rho[i]), volume = 1 / rho[i], weight = root1 * volume;
        const u1 = m[i] * weight, v1 = n[i] * weight;
        const h1 = (energy[i] + pressure(volume, m[i], n[i], energy[i])) * weight;
        if (i > 0) {
          const share = 1 / (root0 + root1);
          const u = (u0 + u1) * share, v = (v0 + v1) * share, h = (h0 + h1) * share;
          const k = 0.5 * (u * u + v * v), c = Math.sqrt((gamma - 1) * (h - k)), slow = 1 / c;
          const b = (gamma - 1) * slow * slow;
          const at = 16 * (i - 1), atU = at + normal, atV = at + tangent;
          left[at] = 0.5 * (b * k + u * slow);
          left[atU] = -0.5 * (b * u + slow);
          left[at + 12] = 0.5 * (b * k - u * slow);
          left[atU + 12] = -0.5 * (b * u - slow);
          left[atV] = left[atV + 12] = -0.5 * b * v;
          left[at + 3] = left[at + 15] = 0.5 * b;
          left[at + 4] = 1 - b * k;
          left[atU + 4] = b * u;
          left[atV + 4] = b * v;
          left[at + 7] = -b;
          left[at + 8] = -v;
          left[atU + 8] =
            left[at + 11] =
            right[at + 8] =
            right[atU + 8] =
              0;
          left[atV + 8] =
            right[atV + 8] =
            right[at] =
            right[at + 4] =
            right[at + 12] =
              1;
          right[atV] =
            right[atV + 4] =
            right[atV + 12] =
            right[at + 11] =
              v;
          right[atU] = u - c;
          right[atU + 4] = u;
          right[atU + 12] = u + c;
          right[at + 3] = h - u * c;
          right[at + 7] = k;
          right[at + 15] = h + u * c;
        }
        root0 = root1, u0 = u1, v0 = v1, h0 = h1;
      }
    },
  };
}
