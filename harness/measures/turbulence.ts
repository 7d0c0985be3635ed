// How a flow's kinetic energy is spread over the scales, and where it goes.
import { cellCount, type Grid, spacing } from "../solver/grid.ts";
import { fourierTransform } from "./fourier.ts";
import type { MonitorReadings } from "./monitors.ts";

type Pair = readonly [number, number];

/**
 * Pairs (k, E(k)) for a periodic box in 3D, as far as every axis resolves. E(k) Δk is the mean of
 * ρ|u|²/2 in the shell of waves about k, and Δk is 2π over the longest side.
 */
export function energySpectrum(
  grid: Grid,
  velocity: readonly Float64Array[],
  density?: Float64Array,
): Pair[] {
  const { n, domain } = grid, cells = cellCount(n), sides = domain.map(([low, high]) => high - low);
  const longest = Math.max(...sides), unit = 2 * Math.PI / longest;
  const coarsest = Math.max(...n.map((_, axis) => spacing(grid, axis)));
  const shells = new Float64Array(1 + Math.floor(longest / coarsest / 2 + 1e-9));
  const [x, y, z] = n.map((count, axis) =>
    Array.from({ length: count }, (_, k) => (Math.min(k, count - k) * longest / sides[axis]) ** 2)
  );
  for (const u of velocity) {
    const waves = fourierTransform(
      density ? u.map((v, cell) => v * Math.sqrt(density[cell])) : u,
      n,
    );
    let at = 0;
    for (const c of z) {
      for (const b of y) {
        for (const a of x) {
          const shell = Math.round(Math.sqrt(a + b + c)),
            power = waves[at++] ** 2 + waves[at++] ** 2;
          if (shell < shells.length) shells[shell] += power / cells ** 2 / 2;
        }
      }
    }
  }
  return Array.from(shells, (energy, k): Pair => [k * unit, energy / unit]).slice(1);
}

/** The mean rate of loss in each interval between evenly spaced readings, at its middle. */
export const decayRates = (times: readonly number[], energy: readonly (number | null)[]): Pair[] =>
  times.slice(1).map((time, k) => [
    (times[k] + time) / 2,
    ((energy[k] ?? NaN) - (energy[k + 1] ?? NaN)) / (time - times[k]),
  ]);

/** The greatest of evenly spaced points: by a parabola, unless it is at an end. */
export function peakOf(points: readonly Pair[]): Pair | undefined {
  const most = Math.max(...points.map(([, value]) => value));
  const k = points.findIndex(([, value]) => value === most);
  if (k <= 0 || k === points.length - 1) return points[k];
  const [[before, a], [time, b], [, c]] = points.slice(k - 1, k + 2);
  const shift = (a - c) / (2 * (a - 2 * b + c));
  return [time + shift * (time - before), b - (a - c) * shift / 4];
}

export interface EnergyBudget {
  /** -dE/dt. */
  readonly decay: readonly Pair[];
  /** What of it is neither viscous dissipation nor pressure work, at the same times. */
  readonly numerical: readonly Pair[];
}

/** From the monitors `kinetic-energy`, and `viscous-dissipation` or `pressure-work` or both. */
export function energyBudgetOf({ times, values }: MonitorReadings): EnergyBudget | undefined {
  const { "kinetic-energy": energy, "viscous-dissipation": viscous, "pressure-work": work } =
    values;
  if (!energy || !viscous && !work || times.length < 2) return undefined;
  const decay = decayRates(times, energy);
  const mean = (readings: readonly (number | null)[] | undefined, k: number) =>
    readings ? ((readings[k] ?? NaN) + (readings[k + 1] ?? NaN)) / 2 : 0;
  return {
    decay,
    numerical: decay.map(([time, rate], k) => [time, rate - mean(viscous, k) + mean(work, k)]),
  };
}
