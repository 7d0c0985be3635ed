// neno6-inv first imitates a rule, on stencils from its own runs. It is then tuned in the solver for
// accuracy, and last hardened there against overshoots and blow-ups.
import { INVARIANT_FEATURES } from "../../../schemes/network/features.ts";
import { invariantScheme } from "../../../schemes/network/invariant_scheme.ts";
import { invariantSelector } from "../../../schemes/network/invariant_selector.ts";
import type { Layer } from "../../../schemes/network/layers.ts";
import { selectedBy } from "../../../schemes/network/network_scheme.ts";
import type { Batch } from "../../../schemes/scheme.ts";
import teno6Opt from "../../../schemes/teno6_opt.ts";
import type { Recipe } from "../record.ts";
import { meanBlowUpRisk } from "../shared/blow_up_risk.ts";
import { trainEpoch, validate } from "../shared/epoch.ts";
import { type Cost, evolve } from "../shared/evolution_strategy.ts";
import { gatherSamples } from "../shared/gather_samples.ts";
import { Learner } from "../shared/learner.ts";
import { batchOf, batchWithDefaults, ProblemSolver } from "../shared/problem_solver.ts";
import { narrowPeak } from "../shared/problems/advection.ts";
import { drawProblems, type ProblemGenerator } from "../shared/problems/training_problem.ts";
import { Random } from "../shared/random.ts";
import { comparisonsWithTeno, costOf, solverScore } from "../shared/solver_score.ts";
import type { Trainer, TrainingMethod } from "../shared/training_method.ts";
import { expectedMerit } from "./expected_merit.ts";
import { gradedSample } from "./imitation_samples.ts";
import {
  ALL_PROBLEMS,
  EXTREME_PROBLEMS,
  FINAL_PROBLEMS,
  HARDENING,
  type Mix,
  SCORED_PROBLEMS,
  TUNING,
} from "./problem_sets.ts";

/** The shares of the epochs after which imitation and tuning end. */
const IMITATED = 1 / 3, TUNED = 5 / 6;

/** First steps are so short that a network is tried on many at once. */
const FIRST_STEPS_AT_ONCE = 20;

/** Tuning takes up the rate where imitation has halved it three times, and starts it afresh. */
const TUNING_RATE = 8;

/** The solver score forgives a little extra overshoot. Tuning does not, which leaves a margin. */
const OVERSHOOT_COST = 20;

/** Without the scheme's bound on the face value: a network that leans on it ends up worse. */
const schemeOf = (layers: readonly Layer[]): Batch =>
  batchOf(selectedBy(invariantSelector(layers)));

/** Every part of the work grows with the number of samples. */
function prepare(seed: number, { samples, epochs, batchSize }: Recipe): Trainer {
  const solver = new ProblemSolver(), teno = batchWithDefaults(teno6Opt);
  const setUp = new Random(seed, 0);
  const gather = (count: number, scheme: Batch, random: Random) =>
    gatherSamples(Math.ceil(count), ALL_PROBLEMS, { solver, scheme }, gradedSample, random);
  // To ask more than TENO6-opt can do would only buy dissipation.
  const drawFirstSteps = (count: number, { firstStepGenerators }: Mix, random: Random) =>
    drawProblems(count, firstStepGenerators, random).filter((problem) =>
      solver.solve(problem, teno)
    );
  const training = gather(0.7 * samples, teno, setUp);
  const validation = gather(0.3 * samples, teno, setUp);
  const compare = (count: number, generators: readonly ProblemGenerator[]) =>
    comparisonsWithTeno(drawProblems(count, generators, setUp), solver);
  const tuningComparisons = compare(samples / 250, SCORED_PROBLEMS);
  const peakComparisons = compare(samples / 500, [narrowPeak]);
  const finalComparisons = compare(samples / 1200, FINAL_PROBLEMS);
  const finalExtremes = [
    ...drawProblems(samples / 2400, EXTREME_PROBLEMS, setUp),
    ...drawFirstSteps(samples / 400, HARDENING, setUp),
  ];
  const [lastImitation, lastTuning] = [IMITATED, TUNED].map((share) => Math.ceil(share * epochs));

  function nextCost(mix: Mix, random: Random): Cost {
    const draw = random.uniform();
    if (draw < mix.extremes + mix.firstSteps) {
      const problems = draw < mix.extremes
        ? [random.pick(EXTREME_PROBLEMS)(random)]
        : drawFirstSteps(FIRST_STEPS_AT_ONCE, mix, random);
      return (layers) => meanBlowUpRisk(problems, schemeOf(layers), solver);
    }
    const comparison = random.pick(draw < 1 - mix.peaks ? tuningComparisons : peakComparisons);
    return (layers) => {
      const error = comparison(schemeOf(layers));
      return costOf(error) + OVERSHOOT_COST * Math.max(0, error?.overshoot ?? 0);
    };
  }

  return {
    runEpoch(learner, epoch, rate) {
      const random = new Random(seed, 2, epoch);
      if (epoch <= lastImitation) {
        const own = epoch > 1 ? gather(0.3 * samples, schemeOf(learner.layers), random) : [];
        const mixed = [training, own, training, own].flat();
        return trainEpoch(learner, mixed, expectedMerit, { rate, batchSize }, random);
      }
      if (epoch === lastImitation + 1 || epoch === lastTuning + 1) learner.restartAdam();
      const mix = epoch <= lastTuning ? TUNING : HARDENING;
      const pairs = Math.ceil(samples / 90), pairsPerStep = Math.min(40, pairs);
      evolve(learner, () => nextCost(mix, random), {
        steps: Math.ceil(pairs / pairsPerStep),
        pairsPerStep,
        spread: 0.04,
        rate: TUNING_RATE * rate,
        clip: 0.3,
      }, random);
      return validate(learner, training, expectedMerit).loss;
    },
    validate: (learner) => validate(learner, validation, expectedMerit),
    exportLayers: (learner) => learner.layers,
    score(layers) {
      const scheme = batchOf(invariantScheme(layers));
      return solverScore(finalComparisons, scheme) + meanBlowUpRisk(finalExtremes, scheme, solver);
    },
  };
}

export const NENO6_INV_DEFAULT: TrainingMethod = {
  recipe: {
    name: "default",
    sizes: [INVARIANT_FEATURES, 12, 8, 4],
    samples: 200_000,
    epochs: 30,
    batchSize: 128,
    rate: 1e-2,
    halvings: [4, 7, 9, 19, 23, 28],
  },
  createLearner: (layers) => new Learner(layers),
  prepare,
};
