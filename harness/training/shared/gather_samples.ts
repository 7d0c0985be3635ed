import type { Batch } from "../../../schemes/scheme.ts";
import { extent } from "../../measures/errors.ts";
import type { ProblemSolver } from "./problem_solver.ts";
import type { ProblemGenerator } from "./problems/training_problem.ts";
import type { Random } from "./random.ts";

/** Stencils that vary by less than this share of their size are mostly round-off. */
const NOISE = 1e-7;

const SAMPLES_PER_RUN = 1000;

/** Draws the stencils that `scheme` meets on random problems, until `sampleOf` has taken `count`. */
export function gatherSamples<S>(
  count: number,
  generators: readonly ProblemGenerator[],
  { solver, scheme }: { solver: ProblemSolver; scheme: Batch },
  sampleOf: (stencil: Float64Array) => S | undefined,
  random: Random,
): S[] {
  const samples: S[] = [];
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
      const sample = sampleOf(f);
      if (sample && samples.push(sample) === wanted) break;
    }
  }
  return samples;
}
