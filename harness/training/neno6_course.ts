import { proveFlatTable } from "../../schemes/network/flat_table.ts";
import { selectedBy } from "../../schemes/network/network_scheme.ts";
import { centred, paperSelector } from "../../schemes/network/paper_selector.ts";
import { Arena, batchOf } from "./arena.ts";
import { Learner } from "./brain_network.ts";
import type { Course, Syllabus } from "./course.ts";
import { crossEntropy, trainEpoch, validate } from "./epoch.ts";
import { mildTube, pulses, reflectedShock, rippledShock, staircase } from "./exercises.ts";
import { type Labelled, type Labelling, paperData } from "./paper_data.ts";
import { Random } from "./random.ts";
import type { Recipe } from "./record.ts";
import { keepFlatZone, rescaledInput, withPlainInputs } from "./rescaling.ts";
import { sharpenedLabel, tenoLabel } from "./teno_labels.ts";
import { solverScore, trialsOf } from "./trials.ts";

const PAPER_SETTINGS = { sizes: [6, 64, 32, 16, 8, 4], samples: 709_000, batchSize: 175 };

const TRIAL_KINDS = [pulses, staircase, mildTube, pulses, rippledShock, mildTube, reflectedShock];
const SAMPLES_PER_TRIAL = 20_000;

function lessons(
  seed: number,
  { samples, batchSize }: Recipe,
  labelling: Labelling,
  inputOf: (values: readonly number[]) => Float32Array,
): Pick<Course, "teach" | "validate"> {
  const data = paperData(seed, samples, labelling);
  const toSample = ({ values, dropped }: Labelled) => ({ input: inputOf(values), dropped });
  const training = data.training.map(toSample), validation = data.validation.map(toSample);
  return {
    teach: (learner, epoch, rate) =>
      trainEpoch(learner, training, crossEntropy, { rate, batchSize }, new Random(seed, 2, epoch)),
    validate: (learner) => validate(learner, validation, crossEntropy),
  };
}

export const NENO6_PAPER: Syllabus = {
  recipe: {
    name: "paper",
    ...PAPER_SETTINGS,
    epochs: 1000,
    rate: 1e-4,
    halvings: [40, 90, 160, 300, 700],
  },
  createLearner: (layers) => new Learner(layers),
  prepare: (seed, recipe) => ({
    ...lessons(
      seed,
      recipe,
      { teno: tenoLabel, keepsDisputed: true },
      (values) => Float32Array.from(values),
    ),
    shipped: (learner) => learner.layers,
  }),
};

export const NENO6_DEFAULT: Syllabus = {
  recipe: {
    name: "default",
    ...PAPER_SETTINGS,
    epochs: 16,
    rate: 3e-3,
    halvings: [4, 7, 9, 11, 13],
  },
  createLearner: (layers) => new Learner(layers, { learnsBiases: false, constrain: keepFlatZone }),
  prepare(seed, recipe) {
    const random = new Random(seed, 3);
    const exercises = Array.from(
      { length: Math.ceil(recipe.samples / SAMPLES_PER_TRIAL) },
      (_, k) => TRIAL_KINDS[k % TRIAL_KINDS.length](random),
    );
    const trials = trialsOf(exercises, new Arena());
    return {
      ...lessons(seed, recipe, { teno: sharpenedLabel, keepsDisputed: false }, rescaledInput),
      shipped: (learner) => withPlainInputs(learner.layers),
      judge(shipped) {
        const layers = centred(shipped), select = paperSelector(layers, proveFlatTable(layers));
        return solverScore(trials, batchOf(selectedBy(select)));
      },
    };
  },
};
