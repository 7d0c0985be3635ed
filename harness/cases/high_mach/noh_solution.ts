export const NOH_GAMMA = 5 / 3;

/** It stands for zero, which the solution takes it to be. */
const COLD_PRESSURE = 1e-6;

/**
 * Noh's solution: cold gas of density 1 streams towards the origin at unit speed, and a shock of
 * infinite strength brings it to rest. The primitive state at a point of one to three dimensions.
 */
export function nohState(point: readonly number[], t: number): number[] {
  const r = Math.sqrt(point.reduce((sum, x) => sum + x * x, 0));
  // By products, since a boundary calls this within the time loop.
  const power = (base: number, less: number) => point.slice(less).reduce((all) => all * base, 1);
  if (r < (NOH_GAMMA - 1) / 2 * t) {
    const rho = power((NOH_GAMMA + 1) / (NOH_GAMMA - 1), 0);
    return [rho, ...point.map(() => 0), (NOH_GAMMA - 1) / 2 * rho];
  }
  // A cell centre on the origin, to round-off, moves neither way.
  const inwards = point.map((x) => r < 1e-12 ? 0 : -x / r);
  return [power(1 + t / r, 1), ...inwards, COLD_PRESSURE];
}
