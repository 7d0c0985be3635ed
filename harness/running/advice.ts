import type { Flux } from "../fluxes/flux.ts";
import type { Failure } from "../solver/failure.ts";
import { guaranteedCfl } from "../solver/method/positivity.ts";
import type { Problem } from "../solver/problem.ts";

/** The setting that may let a run finish that blew up, if there is one. */
export function adviceOn(
  { quantity }: Failure,
  { model, cfl, positivity, grid }: Problem,
  { nonlinearOrder }: Flux,
): { advice?: string } {
  const hasLimiter = !!model.positive?.length, limiter = hasLimiter && !positivity;
  // A flux that is not finite on admissible cells is a plugin's fault, unless it is a Riemann
  // solver's, whose reconstructed states need not be admissible.
  if (quantity === "flux" && !(limiter && nonlinearOrder)) return {};
  const most = Math.floor(100 * guaranteedCfl(hasLimiter ? grid.n.length : 1)) / 100;
  const mends = [limiter && "--positivity", cfl > most && `--cfl ${most} or less`].filter(Boolean);
  return mends.length > 0 ? { advice: `try ${mends.join(" with ")}` } : {};
}
