import type { Failure } from "../solver/failure.ts";
import { GUARANTEED_CFL } from "../solver/method/positivity.ts";
import type { Problem } from "../solver/problem.ts";

/** The setting that may let a run finish that blew up, if there is one. */
export function adviceOn(
  { quantity }: Failure,
  { model, cfl, positivity }: Problem,
): { advice?: string } {
  // A flux that is not finite on admissible states is a plugin's fault.
  if (quantity === "flux") return {};
  const lowerCfl = cfl > GUARANTEED_CFL && `--cfl ${GUARANTEED_CFL} or less`;
  const limiter = !positivity && model.positive?.length && "--positivity";
  const mends = [limiter, lowerCfl].filter(Boolean);
  return mends.length > 0 ? { advice: `try ${mends.join(" with ")}` } : {};
}
