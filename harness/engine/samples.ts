import { scatter } from "../guards/stencils.ts";
import { positiveVariables } from "../solver/lines.ts";
import type { Method } from "../solver/method/method.ts";
import type { Pass } from "../solver/method/passes.ts";

/** How far the states of a sample lie apart, from smooth to rough. */
const SPREADS = [0.01, 0.2, 0.9];
const COUNT = 12;

/** Inputs for a pass: admissible states, then numbers between 0 and 1. */
export function samplesFor({ model }: Method, { inputs, states }: Pass): number[][] {
  const positive = positiveVariables(model);
  let drawn = 0;
  return Array.from({ length: states > 0 ? COUNT : 2 }, (_, s) => {
    const levels = model.variables.map((_, v) => positive.includes(v) ? 1 : 2 * scatter(drawn++));
    const state = () => levels.map((level) => level + SPREADS[s % 3] * scatter(drawn++));
    try {
      const points = Array.from({ length: states }, () => model.toConserved(state())).flat();
      return [inputs.map((_, k) => points[k] ?? Math.abs(scatter(drawn++)))];
    } catch {
      // An equation may refuse states that its own cases never give it.
      return [];
    }
  }).flat();
}
