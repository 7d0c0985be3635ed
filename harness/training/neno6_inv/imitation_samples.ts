import { FEATURE_STRIDE } from "../../../schemes/network/dense.ts";
import { createFeatures, INVARIANT_FEATURES } from "../../../schemes/network/features.ts";
import type { Batch, Kernel } from "../../../schemes/scheme.ts";
import { extent } from "../../measures/errors.ts";
import type { Sample } from "../shared/epoch.ts";
import type { ProblemSolver } from "../shared/problem_solver.ts";
import type { ProblemGenerator } from "../shared/problems/training_problem.ts";
import type { Random } from "../shared/random.ts";
import { faceValue } from "../shared/teno_labels.ts";

export interface GradedSample extends Sample {
  /** For each of the 16 selections: 1 for the label, less the further its face value is off. */
  readonly merits: Float32Array;
}

/** A face value that is off by this share of the nearby differences halves a merit. */
const TOLERANCE = 0.02;

/** The most merit of a selection that is not the label. */
const RUNNER_UP = 0.7;

/** Stencils that vary by less than this share of their size are mostly round-off. */
const NOISE = 1e-7;

const SAMPLES_PER_RUN = 1000;

const features = createFeatures();

/** Undefined for a stencil that the network would not be asked about. */
function graded(f: Float64Array, label: Kernel): GradedSample | undefined {
  if (features.extract(f) === 0 || features.masks[0] === 0) return;
  const input = new Float32Array(INVARIANT_FEATURES).map((_, k) =>
    features.values[k * FEATURE_STRIDE]
  );
  const [rough] = features.rough, dropped = label(f, 2) | rough;
  const [low, high] = extent(f), wanted = faceValue(dropped, f, 2);
  // Beside a jump, what counts is the size of the quiet side.
  const nearby = Math.min(Math.abs(f[2] - f[1]), Math.abs(f[3] - f[2])) + 0.05 * (high - low);
  const merits = new Float32Array(16).map((_, selection) => {
    const miss = (faceValue(selection | rough, f, 2) - wanted) / (TOLERANCE * nearby);
    return selection === dropped ? 1 : RUNNER_UP / (1 + miss * miss * miss * miss);
  });
  return { input, dropped, merits };
}

/** Draws `count` of the stencils that `scheme` meets on random problems, and grades them. */
export function gatherSamples(
  count: number,
  generators: readonly ProblemGenerator[],
  { solver, scheme, label }: { solver: ProblemSolver; scheme: Batch; label: Kernel },
  random: Random,
): GradedSample[] {
  const samples: GradedSample[] = [];
  while (samples.length < count) {
    const seen: Float64Array[] = [];
    let skip = 0;
    solver.solve(random.pick(generators)(random), scheme, {
      onFace(offered, stencils) {
        for (; skip < offered; skip += 1 + random.below(150)) {
          const f = stencils().slice(6 * skip, 6 * skip + 6), [low, high] = extent(f);
          if (high - low > NOISE * Math.max(1, -low, high)) seen.push(f);
        }
        skip -= offered;
      },
    });
    const wanted = Math.min(count, samples.length + SAMPLES_PER_RUN);
    for (const f of random.shuffled(seen)) {
      const sample = graded(f, label);
      if (sample && samples.push(sample) === wanted) break;
    }
  }
  return samples;
}
