import type { Flux } from "../fluxes/flux.ts";
import type { Failure } from "../solver/failure.ts";
import { guaranteedCfl } from "../solver/method/positivity.ts";
import type { Problem } from "../solver/problem.ts";

/** A Riemann solver gets reconstructed states, which only the limiter keeps admissible. */
const mayGetBadStates = ({ model, positivity }: Problem, { nonlinearOrder }: Flux): boolean =>
  nonlinearOrder !== undefined && !positivity && !!model.positive?.length;

/** Why a flux may not be finite, though all cells are sound. `suspects` names the user's plugins. */
export function causesOfBadFlux(problem: Problem, flux: Flux, suspects: string): string {
  const causes = [
    mayGetBadStates(problem, flux) &&
    `a negative ${problem.model.positive!.join(" or ")} in a reconstructed state`,
    suspects && `NaN or overflow in ${suspects}`,
  ].filter(Boolean);
  return causes.length > 0 ? `: ${causes.join(", or ")}` : "";
}

/** The setting that may let a run finish that blew up, if there is one. */
export function adviceOn(
  { quantity }: Failure,
  problem: Problem,
  flux: Flux,
): { advice?: string } {
  const { model, cfl, positivity, grid } = problem;
  const hasLimiter = !!model.positive?.length, limiter = hasLimiter && !positivity;
  // A flux that is not finite on admissible states is a plugin's fault.
  if (quantity === "flux" && !mayGetBadStates(problem, flux)) return {};
  const most = Math.floor(100 * guaranteedCfl(hasLimiter ? grid.n.length : 1)) / 100;
  const mends = [limiter && "--positivity", cfl > most && `--cfl ${most} or less`].filter(Boolean);
  return mends.length > 0 ? { advice: `try ${mends.join(" with ")}` } : {};
}
