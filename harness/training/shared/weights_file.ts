import { type Layer, WEIGHTS_VERSION } from "../../../schemes/network/layers.ts";
import { Learner } from "./learner.ts";

/** A weights file: brain.js's own JSON, with a version and the scheme that it is for. */
export function weightsText(layers: readonly Layer[], model: string): string {
  const shockbench = { version: WEIGHTS_VERSION, model };
  return JSON.stringify({ shockbench, ...new Learner(layers).toJSON() }) + "\n";
}
