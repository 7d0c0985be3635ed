// The kinetic energy of a gas in a periodic box, and what changes it:
//   dE/dt = pressure work - viscous dissipation - what the scheme dissipates.
// Each is a mean over the box. Derivatives are central, of eighth order.
import { cellCount, spacing } from "../../solver/grid.ts";
import type { Monitor, MonitoredField } from "../monitor.ts";

const WEIGHTS = [4 / 5, -1 / 5, 4 / 105, -1 / 280];

/** Sets `out` to the derivative along an axis on the line of cells along x that `at` begins. */
function differentiate(
  { grid }: MonitoredField,
  values: Float64Array,
  axis: number,
  at: readonly number[],
  out: Float64Array,
): void {
  const { n } = grid, [nx, ny] = n, dx = spacing(grid, axis);
  const wrapped = (index: number) => (index % n[axis] + n[axis]) % n[axis];
  const first = ([, j, k]: readonly number[]) => (k * ny + j) * nx;
  out.fill(0);
  WEIGHTS.forEach((weight, k) => {
    const [before, after] = [-1 - k, 1 + k].map((shift) => wrapped(at[axis] + shift));
    const low = first(at.with(axis, before)), high = first(at.with(axis, after));
    let a = axis === 0 ? before : 0, b = axis === 0 ? after : 0;
    for (let i = 0; i < nx; i++) {
      out[i] += weight / dx * (values[high + b] - values[low + a]);
      if (++a === nx) a = 0;
      if (++b === nx) b = 0;
    }
  });
}

function meansOf(field: MonitoredField) {
  const [nx, ny, nz] = field.grid.n, [rho, u, v, w, p] = field.values;
  const gradients = [u, v, w].map(() => [0, 1, 2].map(() => new Float64Array(nx)));
  const [[ux, uy, uz], [vx, vy, vz], [wx, wy, wz]] = gradients;
  let enstrophy = 0, strain = 0, work = 0;
  for (let line = 0; line < ny * nz; line++) {
    const at = [0, line % ny, Math.floor(line / ny)];
    [u, v, w].forEach((values, k) =>
      gradients[k].forEach((out, axis) => differentiate(field, values, axis, at, out))
    );
    for (let i = 0, cell = line * nx; i < nx; i++, cell++) {
      const divergence = ux[i] + vy[i] + wz[i];
      const spin = (wy[i] - vz[i]) ** 2 + (uz[i] - wx[i]) ** 2 + (vx[i] - uy[i]) ** 2;
      const shear = (wy[i] + vz[i]) ** 2 + (uz[i] + wx[i]) ** 2 + (vx[i] + uy[i]) ** 2;
      enstrophy += rho[cell] * spin / 2;
      strain += 2 * (ux[i] ** 2 + vy[i] ** 2 + wz[i] ** 2) + shear - 2 / 3 * divergence ** 2;
      work += p[cell] * divergence;
    }
  }
  const cells = cellCount(field.grid.n);
  return { enstrophy: enstrophy / cells, strain: strain / cells, work: work / cells };
}

/** The monitors of one reading share their derivatives. */
const known = new WeakMap<MonitoredField, ReturnType<typeof meansOf>>();
const means = (field: MonitoredField) =>
  known.get(field) ?? known.set(field, meansOf(field)).get(field)!;

const volumeOf = ({ grid }: MonitoredField) =>
  grid.domain.reduce((volume, [low, high]) => volume * (high - low), 1);

export const energyBudget = (mu: number): Record<string, Monitor> => ({
  "kinetic-energy": {
    description: "The mean of ρ|u|²/2",
    value: (field) =>
      field.integral((s) => s[0] * (s[1] ** 2 + s[2] ** 2 + s[3] ** 2) / 2) / volumeOf(field),
  },
  enstrophy: { description: "The mean of ρ|∇×u|²/2", value: (field) => means(field).enstrophy },
  "pressure-work": { description: "The mean of p ∇·u", value: (field) => means(field).work },
  ...mu > 0 && {
    "viscous-dissipation": {
      description: "The mean of τ : ∇u",
      value: (field: MonitoredField) => mu * means(field).strain,
    },
  },
});
