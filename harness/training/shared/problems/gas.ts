/** Density, velocity and pressure. */
export type GasState = readonly number[];

export const GAMMA = 1.4;

export const soundSpeed = ([rho, , p]: GasState) => Math.sqrt(GAMMA * p / rho);

export const fastestWave = (...states: GasState[]) =>
  Math.max(...states.map((state) => Math.abs(state[1]) + soundSpeed(state)));

/** The state behind a shock that runs into gas of unit density and pressure at rest. */
export function behindShock(mach: number): GasState {
  const rho = (GAMMA + 1) / (GAMMA - 1 + 2 / (mach * mach));
  const p = 1 + 2 * GAMMA / (GAMMA + 1) * (mach * mach - 1);
  return [rho, mach * Math.sqrt(GAMMA) * (1 - 1 / rho), p];
}
