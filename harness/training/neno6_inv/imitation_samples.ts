import { FEATURE_STRIDE } from "../../../schemes/network/dense.ts";
import { createFeatures, INVARIANT_FEATURES } from "../../../schemes/network/features.ts";
import { extent } from "../../measures/errors.ts";
import { boundedLabel } from "../shared/bounded_labels.ts";
import type { Sample } from "../shared/epoch.ts";
import { faceValue } from "../shared/teno_labels.ts";

export interface GradedSample extends Sample {
  /** For each of the 16 selections: 1 for the label, less the further its face value is off. */
  readonly merits: Float32Array;
}

/** A face value that is off by this share of the nearby differences halves a merit. */
const TOLERANCE = 0.02;

/** The most merit of a selection that is not the label. */
const RUNNER_UP = 0.7;

const features = createFeatures();

/** Undefined for a stencil that the network would not be asked about. */
export function gradedSample(f: Float64Array): GradedSample | undefined {
  if (features.extract(f) === 0 || features.masks[0] === 0) return;
  const input = new Float32Array(INVARIANT_FEATURES).map((_, k) =>
    features.values[k * FEATURE_STRIDE]
  );
  const [rough] = features.rough, dropped = boundedLabel(f, 2) | rough;
  const [low, high] = extent(f), wanted = faceValue(dropped, f, 2);
  // Beside a jump, what counts is the size of the quiet side.
  const nearby = Math.min(Math.abs(f[2] - f[1]), Math.abs(f[3] - f[2])) + 0.05 * (high - low);
  const merits = new Float32Array(16).map((_, selection) => {
    const miss = (faceValue(selection | rough, f, 2) - wanted) / (TOLERANCE * nearby);
    return selection === dropped ? 1 : RUNNER_UP / (1 + miss * miss * miss * miss);
  });
  return { input, dropped, merits };
}
