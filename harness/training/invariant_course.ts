// neno6-inv first imitates a rule, on stencils from its own runs. It is then tuned in the solver for
// accuracy, and last hardened there against overshoots and blow-ups.
import { INVARIANT_FEATURES } from "../../schemes/network/features.ts";
import { invariantScheme } from "../../schemes/network/invariant_scheme.ts";
import { invariantSelector } from "../../schemes/network/invariant_selector.ts";
import type { Layer } from "../../schemes/network/layers.ts";
import { selectedBy } from "../../schemes/network/network_scheme.ts";
import type { Batch } from "../../schemes/scheme.ts";
import teno6Opt from "../../schemes/teno6_opt.ts";
import { Arena, batchOf } from "./arena.ts";
import { boundedLabel } from "./bounded_labels.ts";
import { Learner } from "./brain_network.ts";
import type { Course, Syllabus } from "./course.ts";
import { trainEpoch, validate } from "./epoch.ts";
import { type Cost, evolve } from "./evolution.ts";
import * as exercises from "./exercises.ts";
import { expectedMerit, gatherSamples } from "./imitation.ts";
import { anyStartUp, boxedShock, hardStartUp, meanPeril } from "./ordeals.ts";
import { Random } from "./random.ts";
import type { Recipe } from "./record.ts";
import { builtIn, costOf, solverScore, trialsOf } from "./trials.ts";

const { staircase, mildTube, violentTube, partingStreams, pulses, shortWaves } = exercises;
const {
  rippledShock,
  reflectedShock,
  wildTube,
  collidingBlasts,
  loneShock,
  farPulses,
  narrowPeak,
} = exercises;

/** Each kind appears as often as it should be drawn. */
const TRIAL_KINDS = [
  [staircase, loneShock, mildTube, violentTube, partingStreams, farPulses, shortWaves, pulses],
  [staircase, loneShock, mildTube, violentTube, partingStreams, farPulses, rippledShock],
  [staircase, loneShock, mildTube, partingStreams, farPulses, shortWaves, reflectedShock],
].flat();
const ORDEAL_KINDS = [wildTube, collidingBlasts, partingStreams, boxedShock];
const ALL_KINDS = [...new Set([...TRIAL_KINDS, ...ORDEAL_KINDS])];

/** The shares of the epochs after which imitation and tuning end. */
const IMITATED = 1 / 3, TUNED = 5 / 6;

/** The shares of a stage's runs that are no ordinary trials. */
interface Mix {
  /** These two ask only for survival: of a whole run, and of its start. */
  readonly ordeals: number;
  readonly startUps: number;
  readonly peaks: number;
  readonly startUpKinds: readonly exercises.ExerciseKind[];
}

const TUNING: Mix = { ordeals: 0.12, startUps: 0.18, peaks: 0, startUpKinds: [hardStartUp] };
const HARDENING: Mix = {
  ordeals: 0.08,
  startUps: 0.35,
  peaks: 0.22,
  startUpKinds: [hardStartUp, anyStartUp],
};

/** Start-ups are so short that a network is tried on many at once. */
const START_UPS_AT_ONCE = 20;

/** Tuning takes up the rate where imitation has halved it three times, and starts it afresh. */
const TUNING_RATE = 8;

/** Trials forgive a little extra overshoot. Tuning does not, which leaves a margin. */
const OVERSHOOT_COST = 20;

/** Without the scheme's bound on the face value: a network that leans on it ends up worse. */
const schemeOf = (layers: readonly Layer[]): Batch =>
  batchOf(selectedBy(invariantSelector(layers)));

const drawn = (count: number, kinds: readonly exercises.ExerciseKind[], random: Random) =>
  Array.from({ length: Math.ceil(count) }, (_, k) => kinds[k % kinds.length](random));

/** Every part of the work grows with the number of samples. */
function prepare(seed: number, { samples, epochs, batchSize }: Recipe): Course {
  const arena = new Arena(), teno = builtIn(teno6Opt), setUp = new Random(seed, 0);
  const gather = (count: number, scheme: Batch, random: Random) =>
    gatherSamples(Math.ceil(count), ALL_KINDS, { arena, scheme, teacher: boundedLabel }, random);
  // To ask more than TENO6-opt can do would only buy dissipation.
  const startUps = (count: number, { startUpKinds }: Mix, random: Random) =>
    drawn(count, startUpKinds, random).filter((exercise) => arena.solve(exercise, teno));
  const training = gather(0.7 * samples, teno, setUp);
  const validation = gather(0.3 * samples, teno, setUp);
  const tuningTrials = trialsOf(drawn(samples / 250, TRIAL_KINDS, setUp), arena);
  const peakTrials = trialsOf(drawn(samples / 500, [narrowPeak], setUp), arena);
  const finalTrials = trialsOf(
    drawn(samples / 1200, [...TRIAL_KINDS, narrowPeak, narrowPeak, narrowPeak, narrowPeak], setUp),
    arena,
  );
  const finalOrdeals = [
    ...drawn(samples / 2400, ORDEAL_KINDS, setUp),
    ...startUps(samples / 400, HARDENING, setUp),
  ];
  const [lastImitation, lastTuning] = [IMITATED, TUNED].map((share) => Math.ceil(share * epochs));

  function nextCost(mix: Mix, random: Random): Cost {
    const draw = random.uniform();
    if (draw < mix.ordeals + mix.startUps) {
      const ordeals = draw < mix.ordeals
        ? [random.pick(ORDEAL_KINDS)(random)]
        : startUps(START_UPS_AT_ONCE, mix, random);
      return (layers) => meanPeril(ordeals, schemeOf(layers), arena);
    }
    const trial = random.pick(draw < 1 - mix.peaks ? tuningTrials : peakTrials);
    return (layers) => {
      const outcome = trial(schemeOf(layers));
      return costOf(outcome) + OVERSHOOT_COST * Math.max(0, outcome?.overshoot ?? 0);
    };
  }

  return {
    teach(learner, epoch, rate) {
      const random = new Random(seed, 2, epoch);
      if (epoch <= lastImitation) {
        const own = epoch > 1 ? gather(0.3 * samples, schemeOf(learner.layers), random) : [];
        const lesson = [training, own, training, own].flat();
        return trainEpoch(learner, lesson, expectedMerit, { rate, batchSize }, random);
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
    shipped: (learner) => learner.layers,
    judge(layers) {
      const scheme = batchOf(invariantScheme(layers));
      return solverScore(finalTrials, scheme) + meanPeril(finalOrdeals, scheme, arena);
    },
  };
}

export const INVARIANT_DEFAULT: Syllabus = {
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
