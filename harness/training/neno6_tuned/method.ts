// neno6-tuned first imitates a rule. It then descends the gradient of its errors in the solver, and
// is last hardened there against the growth of short waves.
import neno6Tuned from "../../../schemes/neno6_tuned.ts";
import { TUNED_FEATURES, tunedBlend } from "../../../schemes/network/tuned_blend.ts";
import type { Scheme } from "../../../schemes/scheme.ts";
import teno6Opt from "../../../schemes/teno6_opt.ts";
import weno5Js from "../../../schemes/weno5_js.ts";
import { extent } from "../../measures/errors.ts";
import type { Recipe } from "../record.ts";
import { boundedLabel } from "../shared/bounded_labels.ts";
import {
  crossEntropy,
  type Objective,
  type Sample,
  trainEpoch,
  validate,
} from "../shared/epoch.ts";
import { gatherSamples } from "../shared/gather_samples.ts";
import { Learner } from "../shared/learner.ts";
import { batchWithDefaults, ProblemSolver, solveWith } from "../shared/problem_solver.ts";
import type { TrainingProblem } from "../shared/problems/training_problem.ts";
import { Random } from "../shared/random.ts";
import { costOf, referenceOf, relativeError } from "../shared/solver_score.ts";
import type { Trainer, TrainingMethod } from "../shared/training_method.ts";
import { weightsText } from "../shared/weights_file.ts";
import { AdjointSolver, parametersOf } from "./adjoint_solver.ts";
import { blowUpGradient, errorGradient, overshootGradient } from "./costs.ts";
import { families, type Family, HARDENING } from "./problem_sets.ts";

/** The shares of the epochs after which imitation and tuning end. */
const IMITATED = 1 / 20, TUNED = 3 / 4;

/** Hardening takes up the rate where tuning has halved it five times, and starts it afresh. */
const HARDENING_RATE = 12;

const PROBLEMS_PER_STEP = 16;

/** Tubes with a greater error ratio are rare, so they come again in their epoch, one a step. */
const HARD_RATIO = 0.97;

/** With fewer samples, the runs of the other schemes do not repay their compilation. */
const NATIVE_FROM = 2000;

/** Soft labels: a kept candidate gets a factor of 3, and a dropped one of 0.005. */
const softCrossEntropy: Objective<Sample> = (sample, logits, target) => {
  const loss = crossEntropy(sample, logits, target);
  for (let k = 0; k < 4; k++) target[k] = target[k] ? 0.95 : 0.2;
  return loss;
};

/** Undefined for a stencil that the network would not be asked about. */
function sampleOf(f: Float64Array): Sample | undefined {
  let input: Float32Array | undefined;
  tunedBlend((features) => (input = Float32Array.from(features), [0, 0, 0, 0]))(f, 2);
  return input && { input, dropped: boundedLabel(f, 2) };
}

interface Solved {
  readonly problem: TrainingProblem;
  /** TENO6-opt's result, if it finishes. */
  readonly baseline?: Float64Array;
  readonly reference?: Float64Array;
}

/** Of the initial data, between the cell centres too. */
const rangeOf = ({ cells, initial }: TrainingProblem) =>
  extent(Float64Array.from({ length: 8 * cells }, (_, k) => initial((k + 0.5) / 8, 0)[0]));

const byShare = (list: readonly Family[]) =>
  list.flatMap((family) => new Array<Family>(family.share).fill(family));

/** Every part of the work grows with the number of samples. */
function prepare(seed: number, { sizes, samples, epochs, batchSize }: Recipe): Trainer {
  const adjoint = new AdjointSolver(sizes), setUp = new Random(seed, 0);
  const drawn = byShare(families("training"));
  const engine = samples < NATIVE_FROM ? "js" : "native";
  const run = (problem: TrainingProblem, scheme: Scheme, schemeValues = {}) =>
    solveWith(problem, { scheme, schemeValues, engine });
  function solved({ generator, survivalOnly }: Family, random: Random): Solved {
    const problem = generator(random), baseline = run(problem, teno6Opt);
    if (survivalOnly || !baseline) return { problem, baseline };
    return { problem, baseline, reference: referenceOf(problem, (finer) => run(finer, weno5Js)) };
  }

  const teno = { solver: new ProblemSolver(), scheme: batchWithDefaults(teno6Opt) };
  const generators = drawn.map(({ generator }) => generator);
  const [training, validation] = [0.7, 0.3].map((share) =>
    gatherSamples(Math.ceil(share * samples), generators, teno, sampleOf, setUp)
  );

  const costly = new Map<number, Solved>();
  function draw(mix: readonly Family[], random: Random): Solved {
    const family = random.pick(mix);
    if (!family.isCostly) return solved(family, random);
    const k = random.below(Math.ceil(samples / 400));
    return costly.getOrInsertComputed(k, () => solved(family, new Random(seed, 3, k)));
  }

  /** `isHard` is for a tube that blows up, or whose error is near TENO6-opt's. */
  function tryOn({ problem, baseline, reference }: Solved, parameters: Float64Array) {
    // To ask much more than TENO6-opt can do would only buy dissipation.
    if (!baseline && !problem.exact) return { gradients: [], isHard: false };
    const trajectory = adjoint.solve(problem, parameters);
    const isAdvected = problem.equation.name !== "euler" || problem.boundaries === "periodic";
    const isScored = reference && trajectory.finished;
    const gradients = [
      isScored && errorGradient(trajectory, reference, baseline!),
      isAdvected
        ? overshootGradient(trajectory, rangeOf(problem))
        : !isScored && blowUpGradient(trajectory),
    ].filter((gradient) => !!gradient);
    const [values] = trajectory.state(trajectory.last);
    const isPoor = isScored && relativeError(values, baseline!, reference).ratio > HARD_RATIO;
    return {
      gradients,
      isHard: !isAdvected && !!problem.exact && (isPoor || !trajectory.finished),
    };
  }

  function descend(learner: Learner, mix: readonly Family[], rate: number, random: Random): void {
    const hard: Solved[] = [];
    for (let left = Math.ceil(samples / 40); left > 0; left -= PROBLEMS_PER_STEP) {
      const parameters = parametersOf(learner.layers), count = Math.min(left, PROBLEMS_PER_STEP);
      for (let k = 0; k < count; k++) {
        const next = k === 0 && hard.shift() || draw(mix, random);
        const { gradients, isHard } = tryOn(next, parameters);
        for (const gradient of gradients) learner.addDirection(gradient, -1);
        if (isHard) hard.push(next);
      }
      learner.update(rate, count);
    }
  }

  let scored: Solved[] | undefined;
  function drawScored(): Solved[] {
    const list = byShare([...families("validation"), ...HARDENING]), random = new Random(seed, 4);
    return Array.from(
      { length: Math.ceil(samples / 100) },
      (_, k) => solved(list[k % list.length], random),
    ).filter(({ baseline }) => baseline);
  }

  const [lastImitation, lastTuning] = [IMITATED, TUNED].map((share) => Math.ceil(share * epochs));
  return {
    runEpoch(learner, epoch, rate) {
      const random = new Random(seed, 2, epoch);
      if (epoch <= lastImitation) {
        return trainEpoch(learner, training, softCrossEntropy, { rate, batchSize }, random);
      }
      if (epoch === lastImitation + 1 || epoch === lastTuning + 1) learner.restartAdam();
      if (epoch <= lastTuning) descend(learner, drawn, rate, random);
      else descend(learner, [...drawn, ...byShare(HARDENING)], HARDENING_RATE * rate, random);
      return validate(learner, training, crossEntropy).loss;
    },
    validate: (learner) => validate(learner, validation, crossEntropy),
    exportLayers: (learner) => learner.layers,
    lastUnscored: lastTuning,
    score(layers) {
      const weights = weightsText(layers, neno6Tuned.name);
      const costs = (scored ??= drawScored()).map(({ problem, baseline, reference }) => {
        const values = run(problem, neno6Tuned, { weights });
        if (values && !reference) return 0;
        return costOf(values && relativeError(values, baseline!, reference!));
      });
      return Math.exp(costs.reduce((sum, cost) => sum + cost, 0) / Math.max(1, costs.length));
    },
  };
}

export const NENO6_TUNED_DEFAULT: TrainingMethod = {
  recipe: {
    name: "default",
    sizes: [TUNED_FEATURES, 12, 4],
    samples: 48_000,
    epochs: 40,
    batchSize: 32,
    rate: 4e-3,
    halvings: [12, 18, 23, 26, 28, 35, 38],
  },
  createLearner: (layers) => new Learner(layers),
  prepare,
};
