import type { Objective } from "../shared/epoch.ts";
import type { GradedSample } from "./imitation_samples.ts";

const chances = new Float64Array(16);

/**
 * -log of the expected merit, when each candidate is dropped with its output's probability. The
 * targets that give its gradient are the marginals of chance × merit, so a selection that is as
 * good as the label is hardly punished. With one merit alone, this is the cross-entropy.
 */
export const expectedMerit: Objective<GradedSample> = ({ merits }, logits, target) => {
  chances[0] = 1;
  for (let k = 0; k < 4; k++) {
    const odds = Math.exp(Math.max(-60, Math.min(60, logits[k])));
    for (let selection = 0; selection < 1 << k; selection++) {
      chances[selection] /= 1 + odds;
      chances[selection | 1 << k] = chances[selection] * odds;
    }
  }
  let total = 0;
  for (let selection = 0; selection < 16; selection++) {
    total += chances[selection] *= merits[selection];
  }
  for (let k = 0; k < 4; k++) {
    let dropping = 0;
    for (let selection = 0; selection < 16; selection++) {
      if (selection >> k & 1) dropping += chances[selection];
    }
    target[k] = dropping / total;
  }
  return -Math.log(total);
};
