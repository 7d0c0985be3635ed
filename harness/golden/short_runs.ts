import type { StudyOptions } from "../planning/settings.ts";

const short = (n: readonly number[], tEnd?: number): StudyOptions => (
  { schemes: ["weno5-z", "teno6-opt"], n: [n], tEnd }
);

/** The goldens of the built-in cases whose standard ones would take too long for every check. */
export const SHORT_RUNS: ReadonlyMap<string, StudyOptions> = new Map(Object.entries({
  "titarev-toro": short([250], 0.5),
  "sedov": short([41]),
  "noh": short([40]),
  "riemann-3": short([15, 15], 0.2),
  "riemann-12": short([14, 14]),
  "rayleigh-taylor": short([6, 24], 0.2),
  "kelvin-helmholtz": short([14, 14], 0.2),
  "shock-vortex": short([20, 10], 0.3),
  "forward-step": short([45, 15], 0.1),
  "implosion": short([14, 14], 0.1),
  "gresho": short([14, 14], 0.1),
  "sedov-2d": short([14, 14], 0.2),
  "noh-2d": short([14, 14], 0.4),
  "jet-80": short([24, 12], 0.02),
  "jet-2000": short([20, 10], 3e-4),
  "taylor-green": short([6, 5, 7], 0.1),
  "taylor-green-1600": short([6, 5, 7], 0.1),
  "viscous-shock": short([60], 0.2),
  "viscous-tube": short([16, 8], 0.3),
}));
